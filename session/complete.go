package session

import (
	"context"
	"errors"
	"maps"
	"slices"
	"strings"
	"unicode"

	"odekernel/session/syntax"
)

func isNameRune(r rune) bool { return r == '_' || unicode.IsLetter(r) || unicode.IsDigit(r) }

// wordAt returns the bounds of the name around the cursor, which is first
// brought inside the text. All three count runes.
func wordAt(text []rune, cursor int) (start, at, end int) {
	at = min(max(cursor, 0), len(text))
	for start = at; start > 0 && isNameRune(text[start-1]); {
		start--
	}
	for start < at && unicode.IsDigit(text[start]) { // the 2 of 2sin is a factor
		start++
	}
	for end = at; end < len(text) && isNameRune(text[end]); {
		end++
	}
	return start, at, end
}

// enclosingCommand returns the innermost command whose arguments are open at the cursor.
func enclosingCommand(text []rune, cursor int) *command {
	depth := 0
	for i := cursor - 1; i >= 0 && text[i] != ';'; i-- {
		switch {
		case text[i] == ')':
			depth++
		case text[i] == '(' && depth > 0:
			depth--
		case text[i] == '(':
			start, _, _ := wordAt(text, i)
			if cmd := commandNamed(string(text[start:i])); cmd != nil {
				return cmd
			}
		}
	}
	return nil
}

// Complete returns what may replace the runes from start to end, which is the
// cursor: options, bound names, commands and functions, or a letter for \mu.
func (s *Session) Complete(code string, cursor int) (matches []string, start, end int) {
	text := []rune(code)
	start, end, _ = wordAt(text, cursor)
	prefix := string(text[start:end])
	lacksPrefix := func(name string) bool { return !strings.HasPrefix(name, prefix) }
	if start > 0 && text[start-1] == '\\' {
		if letter, ok := syntax.Greek(prefix); ok {
			return []string{string(letter)}, start - 1, end
		}
		return mapped(slices.DeleteFunc(syntax.GreekNames(), lacksPrefix), func(name string) string { return `\` + name }), start - 1, end
	}
	var candidates []string
	if cmd := enclosingCommand(text, start); cmd != nil {
		candidates = slices.Clone(cmd.options)
	}
	candidates = slices.Concat(candidates, slices.Sorted(maps.Keys(s.bindings)),
		slices.Sorted(slices.Values(commandNames())), functionNames(), []string{"Pi"})
	return slices.DeleteFunc(candidates, lacksPrefix), start, end
}

// Inspect describes the name at the cursor, or else the command whose arguments
// are being typed. The cursor counts runes.
func (s *Session) Inspect(code string, cursor int) (Output, bool) {
	text := []rune(code)
	start, at, end := wordAt(text, cursor)
	name := string(text[start:end])
	if _, bound := s.bindings[name]; bound {
		return s.inspectBinding(name), true
	}
	if help, ok := helpOn(name); ok {
		return page(help), true
	}
	if cmd := enclosingCommand(text, at); cmd != nil {
		help, _ := helpOn(cmd.name)
		return page(help), true
	}
	return Output{}, false
}

func (s *Session) inspectBinding(name string) Output {
	const share, longest = 2_000_000, 2000 // a tooltip must come at once, and be short
	ev := s.evaluator(context.Background(), "")
	text := "a value that is too large to show here"
	_ = ev.protect(func() { // on failure the text above stays
		_ = ev.k.Share(share, func() { text = shorten(ev.render(s.bindings[name].value).Plain, longest) })
	})
	return Output{Plain: name + " := " + text}
}

// A Completeness says whether a cell is ready to run.
type Completeness int

// The answers of [IsComplete].
const (
	Complete   Completeness = iota
	Incomplete              // more text could make it complete
	Invalid
)

// IsComplete tells a console whether to run a cell or to wait for another line.
func IsComplete(code string) Completeness {
	_, err := syntax.Parse(withNewlines(code))
	if bad, ok := errors.AsType[*syntax.Error](err); ok && bad.Incomplete {
		return Incomplete
	}
	if err != nil {
		return Invalid
	}
	return Complete
}
