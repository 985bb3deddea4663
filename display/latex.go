package display

import (
	"math/big"
	"slices"
	"strings"

	"odekernel/cas"
	"odekernel/cas/tidy"
)

// A typesetter sets formulas as LaTeX, each on one line.
type typesetter struct {
	k      *cas.Context
	digits int
	small  bool // inside an exponent or an index, where x/2 is set with a slash
}

// maxExponentWidth is the widest u for which exp(u) is set as a power of e.
const maxExponentWidth = 18

func (l layout) box(k *cas.Context) box {
	if l.formula != nil {
		return typesetter{k: k, digits: l.digits}.node(l.formula)
	}
	var boxes []box
	for i, part := range l.parts {
		if i > 0 {
			boxes = append(boxes, operator(l.between.tex))
		}
		boxes = append(boxes, part.box(k))
	}
	if len(l.parts) > 0 && l.open.tex != "" {
		return fenced(l.open.tex, row(boxes...), l.close.tex)
	}
	return row(l.open.box(), row(boxes...), l.close.box())
}

func (m mark) box() box { return box{tex: m.tex, width: float64(len(m.plain))} }

func (t typesetter) node(n *tidy.Node) box {
	if n.Negative() {
		return row(symbol("-"), t.unsigned(n))
	}
	return t.unsigned(n)
}

// unsigned sets n without its own minus sign.
func (t typesetter) unsigned(n *tidy.Node) box {
	t.k.Enter()
	defer t.k.Leave()
	if n.Size() < leastKeptSize || n.Size() > maxTypeset {
		return t.set(n)
	}
	known, key := cas.Memo[keptBoxes](t.k), setting{n, t.digits, t.small}
	b, ok := (*known)[key]
	if !ok {
		if b = t.set(n); *known == nil || len(*known) == mostKeptBoxes {
			*known = keptBoxes{}
		}
		(*known)[key] = b
	}
	return b
}

// keptBoxes holds the parts that were set lately: breaking a line asks for each at every level.
type keptBoxes map[setting]box

type setting struct {
	node   *tidy.Node
	digits int
	small  bool
}

const (
	leastKeptSize = 12
	mostKeptBoxes = 1024
)

func (t typesetter) set(n *tidy.Node) (b box) {
	switch n.Op {
	case tidy.Name:
		b = nameBox(n.Name)
	case tidy.Sum:
		boxes := append(make([]box, 0, 8), t.node(n.Args[0]))
		for _, term := range n.Args[1:] {
			boxes = append(boxes, operator(sign(term)), t.unsigned(term))
		}
		b = row(boxes...)
	case tidy.Number, tidy.Product:
		b = t.product(n)
	case tidy.Power:
		b = t.power(n)
	case tidy.Known, tidy.Function:
		b = t.call(n)
	case tidy.Integral:
		before, after := t.integralSigns(n)
		b = row(before, t.factor(n.Args[0]), after)
	case tidy.List:
		b = t.list(n.Args)
	}
	t.k.Step(len(b.tex) / 32)
	return b
}

func (t typesetter) list(nodes []*tidy.Node) box {
	var boxes []box
	for i, n := range nodes {
		if i > 0 {
			boxes = append(boxes, symbol(", "))
		}
		boxes = append(boxes, t.node(n))
	}
	return row(boxes...)
}

func (t typesetter) script(mark string, nodes ...*tidy.Node) box {
	t.small = true
	return script(mark, t.list(nodes))
}

func (t typesetter) factor(n *tidy.Node) box {
	if n.Op == tidy.Sum {
		return parenthesized(t.node(n))
	}
	return t.node(n)
}

func numeral(text string) box { return box{tex: decimalMark(text).tex, width: float64(len(text))} }

func (t typesetter) product(n *tidy.Node) box {
	over, under := numerals(t.k, n, t.digits)
	switch count := len(n.Under) + min(len(under), 1); {
	case count == 0:
		return t.factors(over, n.Args)
	case t.small && count == 1 && (len(n.Args) == 0 || n.Size() < 12):
		return row(t.factors(over, n.Args), plainBox("/"), t.factors(under, n.Under))
	}
	// Integrals and other tall or long functions stand beside a simple fraction, not above its bar.
	above := len(n.Args)
	for above > 0 && n.Args[above-1].Op == tidy.Integral {
		above--
	}
	if above == 0 && over == "" {
		over = "1"
	}
	b := fraction(t.level(over, n.Args[:above]), t.level(under, n.Under))
	return row(b, t.factors("", n.Args[above:]))
}

// level sets what is above or below a fraction bar.
func (t typesetter) level(number string, factors []*tidy.Node) box {
	if number == "" && len(factors) == 1 {
		return t.node(factors[0])
	}
	return t.factors(number, factors)
}

func (t typesetter) factors(number string, factors []*tidy.Node) box {
	boxes := append(make([]box, 0, 8), numeral(number))
	for i, f := range factors {
		b := t.factor(f)
		if i > 0 || number != "" {
			boxes = append(boxes, gap(factors[:i], f, b))
		}
		boxes = append(boxes, b)
	}
	return row(boxes...)
}

// gap is what separates the factor next, set as b, from those before it.
func gap(before []*tidy.Node, next *tidy.Node, b box) box {
	switch {
	case '0' <= b.tex[0] && b.tex[0] <= '9':
		return operator(` \cdot `)
	case len(before) == 0:
		return box{}
	}
	last := before[len(before)-1]
	if isLetterOrPower(last) && isLetterOrPower(next) || last.Op == tidy.Sum && next.Op == tidy.Sum || strings.HasPrefix(b.tex, `\left`) {
		return box{}
	}
	if slices.ContainsFunc([]string{`\sin`, `\cos`, `\tan`, `\ln`, `\exp`, `\int`, `\operatorname`},
		func(name string) bool { return strings.HasPrefix(b.tex, name) }) {
		return box{tex: " ", width: thinSpace.width} // operators bring their own space
	}
	return thinSpace
}

// isLetterOrPower reports whether n is set as one letter with its scripts.
func isLetterOrPower(n *tidy.Node) bool {
	if n.Op == tidy.Power && !n.IsSqrt() {
		n = n.Args[0]
	}
	return n.Op == tidy.Name && !strings.HasPrefix(nameBox(n.Name).tex, `\mathit`)
}

func (t typesetter) power(n *tidy.Node) box {
	base, exponent := n.Args[0], n.Args[1]
	if n.IsSqrt() {
		b := t.node(base)
		return box{tex: `\sqrt{` + b.tex + `}`, width: b.width + 2, tall: b.tall || base.Op == tidy.Sum}
	}
	raised := t.script("^", exponent)
	if base.Op == tidy.Known && takesPower(base.Name) && exponent.Op == tidy.Number && exponent.Coef.Den.IsOne() {
		return row(functionName(base.Name), raised, parenthesized(t.list(base.Args)))
	}
	b := t.node(base)
	switch {
	case !isPrimary(base) || base.Op == tidy.Power || base.Op == tidy.Integral || base.Op == tidy.Known && base.Name == "exp",
		base.Op == tidy.Name && strings.Contains(b.tex, "^"):
		b = parenthesized(b)
	case base.Op == tidy.Name && strings.HasSuffix(b.tex, "'"):
		b.tex = "{" + b.tex + "}"
	}
	return row(b, raised)
}

// takesPower reports whether the square of a function is written as in sin²(x).
func takesPower(name string) bool {
	return slices.Contains([]string{"sin", "cos", "tan", "cot", "sec", "csc", "ln"}, strings.TrimSuffix(name, "h"))
}

func (t typesetter) integralSigns(n *tidy.Node) (before, after box) {
	before = box{tex: `\int`, width: 2.5, tall: !t.small}
	if len(n.Args) == 3 {
		before = row(before, t.script("^", n.Args[2]))
	}
	before.tex += " "
	return before, row(thinSpace, plainBox("d"), t.node(n.Args[1]))
}

func (t typesetter) call(n *tidy.Node) box {
	if n.Op == tidy.Known {
		switch n.Name {
		case "abs":
			return fenced("|", t.node(n.Args[0]), "|")
		case "exp":
			return t.exponential(n.Args[0])
		case "ln":
			if arg := n.Args[0]; arg.Op == tidy.Known && arg.Name == "abs" {
				return row(functionName("ln"), t.node(arg))
			}
		case "hypergeom":
			head, args := t.head(n)
			semicolon := symbol(`;\, `)
			return row(head, parenthesized(row(t.node(args[0]), semicolon, t.node(args[1]), semicolon, t.node(args[2]))))
		}
	}
	head, args := t.head(n)
	return row(head, parenthesized(t.list(args)))
}

func (t typesetter) exponential(u *tidy.Node) box {
	e := symbol(`\mathrm{e}`)
	if u.Op == tidy.Number && u.Coef.Rat().Cmp(big.NewRat(1, 1)) == 0 {
		return e
	}
	if u.Size() < 4*maxExponentWidth {
		if raised := t.script("^", u); raised.width <= maxExponentWidth && (!raised.tall || u.Size() < 14) {
			return row(e, raised)
		}
	}
	return row(functionName("exp"), parenthesized(t.node(u)))
}

// head sets the name of a function with its indices, and returns the arguments that are left.
func (t typesetter) head(n *tidy.Node) (box, []*tidy.Node) {
	if n.Op == tidy.Function {
		return t.arbitraryName(n), n.Args
	}
	indices, last := n.Args[:max(len(n.Args)-1, 0)], n.Args[max(len(n.Args)-1, 0):]
	letter := symbol(n.Name[len(n.Name)-1:])
	switch n.Name {
	case "BesselJ", "BesselY", "BesselI", "BesselK", "WhittakerM", "WhittakerW":
		return row(letter, t.script("_", indices...)), last
	case "LegendreP", "LegendreQ":
		if len(indices) == 2 {
			return row(letter, t.script("_", indices[0]), t.script("^", indices[1])), last
		}
		return row(letter, t.script("_", indices...)), last
	case "KummerM", "KummerU", "O":
		return letter, n.Args
	case "GAMMA":
		return symbol(`\Gamma`), n.Args
	case "AiryAi", "AiryBi":
		name := functionName(n.Name[len("Airy"):])
		if len(indices) == 1 { // the only derivative that the normal form keeps is the first
			name = row(name, symbol("'"))
		}
		return name, last
	case "LambertW", "Ei":
		if len(indices) == 1 {
			return row(functionName(strings.TrimPrefix(n.Name, "Lambert")[:1]), t.script("_", indices...)), last
		}
		return functionName(strings.TrimPrefix(n.Name, "Lambert")), last
	case "hypergeom":
		count := func(list *tidy.Node) box { return script("_", plainBox(big.NewInt(int64(len(list.Args))).String())) }
		return row(box{tex: "{}"}, count(n.Args[0]), symbol("F"), count(n.Args[1])), n.Args
	case "signum":
		return functionName("sgn"), n.Args
	}
	return functionName(n.Name), n.Args
}

// texFunctions have a command of their own.
var texFunctions = strings.Fields("exp ln sin cos tan cot sec csc sinh cosh tanh coth arcsin arccos arctan")

func functionName(name string) box {
	tex := `\operatorname{` + escapeMath(name) + `}`
	if slices.Contains(texFunctions, name) {
		tex = `\` + name
	}
	return box{tex: tex, width: float64(len(name))}
}

// arbitraryName sets f, f', or a partial derivative: by the names of the
// arguments if they are distinct names, else by their positions.
func (t typesetter) arbitraryName(n *tidy.Node) box {
	slots := derivativeSlots(n)
	if len(slots) == 0 || len(n.Args) == 1 {
		return nameBox(n.Name + strings.Repeat("'", len(slots)))
	}
	name := nameBox(n.Name)
	for i, arg := range n.Args {
		if arg.Op != tidy.Name || slices.ContainsFunc(n.Args[:i], func(other *tidy.Node) bool { return other.Name == arg.Name }) {
			return row(symbol(`\partial`), script("_", plainBox(slotList(slots))), name)
		}
	}
	var index []box
	for _, slot := range slots {
		index = append(index, t.node(n.Args[slot]))
	}
	if strings.Contains(name.tex, "_") {
		return row(symbol(`\partial`), script("_", row(index...)), name)
	}
	return row(name, script("_", row(index...)))
}
