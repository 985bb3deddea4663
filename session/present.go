package session

// What a statement shows: its remarks, then its value.

import (
	"slices"
	"strings"

	"odekernel/display"
)

// remark adds a sentence to what is said above the value.
func (ev *evaluator) remark(template string, values ...display.Value) {
	ev.say(display.Sentence(ev.k, template, values...))
}

func (ev *evaluator) say(sentence display.Prose) {
	const most = 40 // a statement may hold thousands of commands
	if sentence != (display.Prose{}) && len(ev.remarks) < most && !slices.Contains(ev.remarks, sentence) {
		ev.remarks = append(ev.remarks, sentence)
	}
}

// show is the result of a command that has something to show but no value.
func (ev *evaluator) show(output Output) display.Value {
	ev.shown = &output
	return nil
}

// present emits the remark first, so that a client can show it while the value is set.
func (ev *evaluator) present() *Output {
	if len(ev.remarks) > 0 {
		ev.progress.interject(prose(display.Join(ev.remarks...), Remark))
	}
	if ev.shown == nil && ev.result.value != nil {
		ev.progress.trying("tidying the result")
		ev.show(ev.render(ev.result.value))
	}
	return ev.shown
}

func (ev *evaluator) render(v display.Value) Output {
	items, ok := v.(sequence)
	if !ok {
		plain, latex := display.Render(ev.k, v)
		return Output{Plain: plain, LaTeX: latex}
	}
	plain, latex := display.Render(ev.k, items.List)
	if latex != "" {
		parts := make([]string, len(items.Items))
		for i, item := range items.Items {
			parts[i] = display.LaTeX(ev.k, item)
		}
		latex = `$\displaystyle ` + strings.Join(parts, `,\; `) + "$"
	}
	return Output{Plain: plain[1 : len(plain)-1], LaTeX: latex}
}
