package session

import (
	"fmt"
	"strings"
)

const localRemark = "It holds where the arguments of its roots, powers and logarithms are positive."

// listed returns "a, b and c".
func listed(parts []string, conjunction string) string {
	last := len(parts) - 1
	if last < 1 {
		return strings.Join(parts, "")
	}
	return strings.Join(parts[:last], ", ") + " " + conjunction + " " + parts[last]
}

// placeholder returns the mark of the value number i in the template of a remark.
func placeholder(i int) string { return fmt.Sprintf("[[%d]]", i) }

// placeholders returns the marks of the first n values, with commas.
func placeholders(n int) string {
	marks := make([]string, n)
	for i := range marks {
		marks[i] = placeholder(i)
	}
	return strings.Join(marks, ", ")
}

// counted returns "1 argument" or "2 arguments".
func counted(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return fmt.Sprint(n, " ", noun)
}

// sentence returns the text of an error as a sentence.
func sentence(text string) string { return strings.ToUpper(text[:1]) + text[1:] + "." }
