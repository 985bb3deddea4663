package display

import (
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// greek lists the letters for which LaTeX has a command of the same name.
var greek = strings.Fields(`alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho
	sigma tau upsilon phi chi psi omega varepsilon vartheta varphi
	Gamma Delta Theta Lambda Xi Sigma Upsilon Phi Psi Omega`)

// maxPrimes is the highest derivative that is set with primes.
const maxPrimes = 3

// nameBox sets a name: a1 and a_x with subscripts, _C1 as a plain C with its
// number, and other made-up names such as _u with a tilde, which keeps them
// apart from the user's.
func nameBox(name string) box {
	stem := strings.TrimRight(name, "'")
	primes := len(name) - len(stem)
	head, subscript := splitSubscript(stem)
	b := letters(head)
	switch {
	case stem == "Pi":
		b = symbol(`\pi`)
	case stem == "I":
		b = symbol(`\mathrm{i}`)
	case (head == "_C" || head == "_F") && subscript != "":
		b = symbol(head[1:])
	case (head == "C" || head == "F") && subscript != "":
		b = symbol(`\mathrm{` + head + `}`)
	case len(head) == 2 && head[0] == '_' && isLetter(rune(head[1])):
		b = symbol(`\tilde{` + head[1:] + `}`)
	}
	if subscript != "" {
		b = row(b, script("_", letters(subscript)))
	}
	if primes > maxPrimes {
		return row(b, script("^", plainBox("("+strconv.Itoa(primes)+")")))
	}
	return row(b, box{tex: name[len(stem):], width: 0.5 * float64(primes)})
}

func splitSubscript(name string) (head, subscript string) {
	if i := strings.LastIndexByte(name, '_'); i > 0 && i < len(name)-1 && strings.Trim(name[:i], "_") != "" {
		return name[:i], name[i+1:]
	}
	if head = strings.TrimRight(name, "0123456789"); strings.Trim(head, "_") == "" {
		return name, ""
	}
	return head, name[len(head):]
}

func letters(word string) box {
	switch {
	case slices.Contains(greek, word):
		return symbol(`\` + word)
	case len(word) == 1 && isLetter(rune(word[0])), strings.Trim(word, "0123456789") == "":
		return plainBox(word)
	}
	return box{tex: `\mathit{` + escapeMath(word) + `}`, width: float64(utf8.RuneCountInString(word))}
}

func isLetter(r rune) bool { return r < utf8.RuneSelf && unicode.IsLetter(r) }

func upright(text string) string { return `\mathrm{` + escapeMath(text) + `}` }

// escapeMath makes any text safe inside mathematics.
func escapeMath(text string) string {
	var out strings.Builder
	for _, r := range text {
		switch {
		case strings.ContainsRune("_#%&{}", r):
			out.WriteString(`\` + string(r))
		case r == '\\':
			out.WriteString(`\backslash `)
		case r == '~':
			out.WriteString(`\sim `)
		case r == '^':
			out.WriteString(`\wedge `)
		case r == '<' || r == '>':
			out.WriteString(" " + string(r) + " ") // never an HTML tag
		case unicode.IsSpace(r):
			out.WriteString(`\;`)
		case r == '$' || r == '`' || !unicode.IsPrint(r):
			out.WriteByte('?')
		case r >= utf8.RuneSelf:
			out.WriteString(`\text{` + string(r) + `}`)
		default:
			out.WriteRune(r)
		}
	}
	return out.String()
}
