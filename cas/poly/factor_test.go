package poly

import (
	"go/ast"
	"go/parser"
	"go/token"
	"math/big"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"
)

// parse reads a polynomial in one-letter variables, with powers written x^2.
func parse(text string) Poly {
	// Go has no operator that binds as tightly as a power, but indexing does.
	pieces := strings.Split(text, "^")
	for i, piece := range pieces[1:] {
		rest := strings.TrimLeft(piece, "0123456789")
		pieces[i+1] = "[" + piece[:len(piece)-len(rest)] + "]" + rest
	}
	tree, err := parser.ParseExpr(strings.Join(pieces, ""))
	if err != nil {
		panic(err)
	}
	return evaluate(tree)
}

func evaluate(tree ast.Expr) Poly {
	switch e := tree.(type) {
	case *ast.Ident:
		return Variable(Var(e.Name[0]))
	case *ast.BasicLit:
		n, _ := new(big.Int).SetString(e.Value, 10)
		return Const(FromBig(n))
	case *ast.ParenExpr:
		return evaluate(e.X)
	case *ast.UnaryExpr:
		return evaluate(e.X).Neg()
	case *ast.IndexExpr:
		n, _ := evaluate(e.Index).Constant()
		return Pow(fresh(), evaluate(e.X), int(n.small))
	}
	e := tree.(*ast.BinaryExpr)
	switch p, q := evaluate(e.X), evaluate(e.Y); e.Op {
	case token.ADD:
		return Add(fresh(), p, q)
	case token.SUB:
		return Sub(fresh(), p, q)
	default:
		return Mul(fresh(), p, q)
	}
}

func multiplyOut(unit Int, factors []Factor) Poly {
	p := Const(unit)
	for _, f := range factors {
		p = Mul(fresh(), p, Pow(fresh(), f.Poly, f.Exp))
	}
	return p
}

var factorCases = []struct {
	text  string
	count int // of distinct irreducible factors
}{
	{"0", 0},
	{"-6*x^2*y", 2},
	{"a*x^2 + b*x + c", 1},
	{"x^2 + y^2 + 1", 1},
	{"6*x^2 - 5*x - 6", 2},
	{"(a*x + y^2 - 1)*(b*x - y + 3)", 2},
	{"((x + a)^2 - b)^2", 1},
	{"a^2*x^2 - 4*y^4*b^2", 2},
	{"x^2 - y^4 - 2*y^3 - y^2 - 4", 1},
	{"x^2 + 1000000000000000000001*x*y + 1000000000000000000000*y^2", 2},
	{"x^4 + 1", 1},
	{"x^4 + 4*y^4", 2},
	{"x^8 - 40*x^6 + 352*x^4 - 960*x^2 + 576", 1},
	{"x^60 - 1", 12},
	{"x^105 - 1", 8},
	{"x^60 - y^60", 12},
	{"x^12 - y^24", 6},
	{"x^2 - y^200", 2},
	{"x^3 + y^3 + z^3 - 3*x*y*z", 2},
	{"(x - 1)*(x - 2)*(x - 3)*(2*x - 5)*(3*x + 7)^2*(x^2 + 1)^3", 6},
	{"(a*x + b*y + c)^7", 1},
	{"(x^2 + y^2 + a*x)^3*(x*y - 1)^2*(a + 1)", 3},
	{"(x + y + 1)^30", 1},
	{"(x^5000 + y^3000 + 1)^2", 1},
	{"((a*x + b)^2 + c*y^2)*((a*y + c)^2 - b*x^2)", 2},
	{"(10^30*x^2*y + 3*y^2 + 7^40)*(x*y^2 - 11^25*x^2 + 1)", 2},
	{"(a^2*b*x^2 + c^2*d*y^2 + e^2*f*z^2 + g^2*h + 1)*(a*b^2*y^2 + c*d^2*z^2 + e*f^2*x^2 + g*h^2 + 2)", 2},
	{"((1 + x + y + z)^6 + 1)*((1 + x + y + z)^6 + 2)", 3},
	{"x^1000 - 1", 1}, // left whole
}

func TestFactorize(t *testing.T) {
	for _, c := range factorCases {
		b, p := fresh(), parse(c.text)
		unit, factors := Factorize(b, p)
		if len(factors) != c.count || !Equal(multiplyOut(unit, factors), p) {
			t.Errorf("%s: got %v %v", c.text, unit, factors)
		}
		t.Log(b.Spent(), c.text)
	}
}

func drawNonzero(t *rapid.T, vars int) Poly {
	if p := drawPoly(t, vars, 4, 3); p != nil {
		return p
	}
	return one()
}

func TestFactorsOfAProductAreThoseOfItsParts(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		b, vars := fresh(), rapid.IntRange(1, 5).Draw(t, "vars")
		p, q := drawNonzero(t, vars), drawNonzero(t, vars)
		r := Pow(b, drawNonzero(t, vars), rapid.IntRange(0, 2).Draw(t, "exp"))
		whole := Mul(b, Mul(b, p, q), r)
		unit, factors := Factorize(b, whole)
		if !Equal(multiplyOut(unit, factors), whole) || !Equal(multiplyOut(SquareFree(b, whole)), whole) {
			t.Fatal("the factors do not multiply back")
		}
		for _, part := range []Poly{p, q, r} {
			_, own := Factorize(b, part)
			for _, f := range own {
				if !slices.ContainsFunc(factors, func(g Factor) bool { return Equal(f.Poly, g.Poly) }) {
					t.Fatalf("%v is missing from %v", f, factors)
				}
			}
		}
	})
}

func TestGCDLeavesCoprimeCofactors(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		b, vars := fresh(), rapid.IntRange(1, 6).Draw(t, "vars")
		common, s, r := drawNonzero(t, vars), drawNonzero(t, vars), drawNonzero(t, vars)
		// s and s*r + 1 are coprime.
		got := GCD(b, Mul(b, common, s), Mul(b, common, Add(b, Mul(b, s, r), one())))
		if want := GCD(b, common, nil); !Equal(got, want) {
			t.Fatalf("got %v, want %v", got, want)
		}
	})
}

func TestGCDSharesFactorsWithBothCofactors(t *testing.T) {
	const f, g = "(x^2 + y^2 + 1)", "(x^2*y^2 + x + 2)"
	if got := GCD(fresh(), parse(f+"^2*"+g), parse(f+"*"+g+"^2")); !Equal(got, parse(f+"*"+g)) {
		t.Errorf("got %v", got)
	}
}
