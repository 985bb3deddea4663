package display

import (
	"fmt"
	"slices"
	"strings"

	"odekernel/cas"
	"odekernel/intfactor/trace"
)

// A wording puts one kind of step into words. Each field is a template, and may be empty.
type wording struct {
	route   string // a phrase for the remark that names the route
	text    string // sentences
	formula string // LaTeX to display after them
	caveat  string // a sentence that must accompany the answer
}

// wordings holds one table for each solver.
var wordings = []map[trace.Kind]wording{linearWording, factorsWording, firstOrderWording, higherWording, conditionsWording}

func wordingOf(kind trace.Kind) wording {
	for _, table := range wordings {
		if w, ok := table[kind]; ok {
			return w
		}
	}
	return wording{text: escapeMarkdown(string(kind)) + ":", formula: "[[0...]]"}
}

// Explanation words a derivation in the variable x and the unknown y, as numbered paragraphs.
func Explanation(k *cas.Context, x, y cas.Expr, steps []trace.Step) Prose {
	var paragraphs []Prose
	for _, step := range steps {
		w := wordingOf(step.Kind)
		f := fillerOf(k, step)
		f.x, f.y = x, y
		paragraph := f.text(w.text)
		if w.formula != "" {
			if formula := f.displayed(w.formula); formula.Plain != "" {
				paragraph = join("\n     ", "\n\n", []Prose{paragraph, formula})
			}
		}
		if paragraph != (Prose{}) {
			n := len(paragraphs) + 1
			paragraphs = append(paragraphs, Join(Prose{fmt.Sprintf("%d.", n), fmt.Sprintf("**%d.**", n)}, paragraph))
		}
	}
	return join("\n", "\n\n", paragraphs)
}

// Caveats says what the steps of a derivation assume, and where its result holds.
func Caveats(k *cas.Context, steps []trace.Step) Prose {
	var sentences []Prose
	for _, step := range steps {
		if caveat := wordingOf(step.Kind).caveat; caveat != "" {
			if sentence := fillerOf(k, step).text(caveat); !slices.Contains(sentences, sentence) {
				sentences = append(sentences, sentence)
			}
		}
	}
	return Join(sentences...)
}

func fillerOf(k *cas.Context, step trace.Step) filler {
	f := filler{k: k}
	for _, value := range step.Values {
		f.values = append(f.values, Of(value).layout(k))
	}
	return f
}

// Route names the methods of a derivation in order, each once, as a template
// for [Sentence]: "integrating factor, then Riccati equation".
func Route(steps []trace.Step) string {
	var phrases []string
	for _, step := range steps {
		if phrase := wordingOf(step.Kind).route; phrase != "" && !slices.Contains(phrases, phrase) {
			phrases = append(phrases, phrase)
		}
	}
	return strings.Join(phrases, ", then ")
}
