package cas_test

import (
	"testing"

	"odekernel/cas"
	"odekernel/cas/castest"
)

func TestSeparateAnglesExpandsOnlyWhatIsEntangled(t *testing.T) {
	for text, want := range map[string]string{
		"sin(x + y) + sin(x - y)":            "2*sin(x)*cos(y)",
		"sin(x + y) + cos(y) + sin(x*y + 1)": "sin(x)*cos(y) + cos(x)*sin(y) + cos(y) + sin(x*y + 1)",
		"sin(x + y) + cos(x + y^2)":          "sin(x + y) + cos(x + y^2)",
	} {
		k := castest.Context()
		if got := k.SeparateAngles(castest.Parse(k, text), cas.Symbol("y")); !got.Equal(castest.Parse(k, want)) {
			t.Errorf("%s: got %v, want %s", text, got, want)
		}
	}
}
