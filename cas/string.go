package cas

import (
	"fmt"
	"strconv"
	"strings"

	"odekernel/cas/poly"
)

// String writes the normal form as it is, for tests and messages. The form
// that people see is made by package tidy.
func (e Expr) String() string {
	if e.IsZero() {
		return "0"
	}
	text := e.polyString(e.num)
	if len(e.num) > 1 && !e.den.isOne() {
		text = "(" + text + ")"
	}
	for _, f := range e.DenFactors() {
		if f.Base.NumTerms() > 1 {
			text += "/" + powerString("("+f.Base.String()+")", f.Exp)
		} else {
			text += "/" + powerString(f.Base.String(), f.Exp)
		}
	}
	return text
}

func (f *fraction) polyString(p poly.Poly) string {
	var text strings.Builder
	for i, t := range p {
		switch {
		case i > 0 && t.Coef.Sign() < 0:
			text.WriteString(" - ")
		case i > 0:
			text.WriteString(" + ")
		case t.Coef.Sign() < 0:
			text.WriteString("-")
		}
		var factors []string
		if size := t.Coef.Abs(); !size.IsOne() || len(t.Mono) == 0 {
			factors = append(factors, size.String())
		}
		for _, power := range t.Mono {
			factors = append(factors, powerString(f.atom(power.Var).String(), power.Exp))
		}
		text.WriteString(strings.Join(factors, "*"))
	}
	return text.String()
}

func powerString(base string, exp int) string {
	if exp == 1 {
		return base
	}
	return base + "^" + strconv.Itoa(exp)
}

// String writes the atom in the notation of the cell language.
func (a *Atom) String() string {
	switch {
	case a.kind == KindName:
		return a.name
	case a.key == I.atoms[0].key:
		return "I"
	case !a.logarithm.IsZero():
		return fmt.Sprintf("exp(%s)", a.logarithm)
	case a.kind == KindRoot && a.index == 2:
		return fmt.Sprintf("sqrt(%s)", a.power)
	case a.kind == KindRoot:
		return fmt.Sprintf("((%s)^(1/%d))", a.power, a.index)
	case a.kind == KindIntegral:
		return fmt.Sprintf("Intat(%s, %s = %s)", a.args[0], a.name, a.args[1])
	case a.Is("hypergeom"):
		upper, _ := a.args[0].Int()
		last := len(a.args) - 1
		return fmt.Sprintf("hypergeom([%s], [%s], %s)", listString(a.args[1:1+upper]), listString(a.args[1+upper:last]), a.args[last])
	}
	var slots []string
	for i, order := range a.orders {
		for range order {
			slots = append(slots, strconv.Itoa(i+1))
		}
	}
	if len(a.args) > 1 && len(slots) > 0 {
		return fmt.Sprintf("D[%s](%s)(%s)", strings.Join(slots, ","), a.name, listString(a.args))
	}
	return fmt.Sprintf("%s%s(%s)", a.name, strings.Repeat("'", len(slots)), listString(a.args))
}

func listString(es []Expr) string {
	texts := make([]string, len(es))
	for i, e := range es {
		texts[i] = e.String()
	}
	return strings.Join(texts, ", ")
}
