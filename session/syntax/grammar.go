package syntax

import (
	"errors"
	"sync"

	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"
)

// The grammar decides on one token, so it never backtracks, and it recurs only
// through brackets, whose depth the scanner bounds.
type (
	statement struct {
		Help  *lexer.Token  `parser:"( @Help"`
		Left  []*expression `parser:"| @@ (Comma @@)*"`
		Right []*expression `parser:"  (Bind @@ (Comma @@)*)? )?"`
		End   lexer.Token   `parser:"@End"`
	}
	expression struct {
		Links     []*link     `parser:"(?! Join) @@+"`
		Relations []*relation `parser:"@@*"`
	}
	relation struct {
		Operator lexer.Token `parser:"@Relation (?! Join)"`
		Links    []*link     `parser:"@@+"`
	}
	// A link is an operand with what joins it to the one before. A rule for each
	// level of precedence would double the time of parsing.
	link struct {
		Operator string        `parser:"(@Join)?"`
		Signs    []lexer.Token `parser:"(@(Sign+))?"`
		operand
	}
	operand struct {
		Word     *lexer.Token `parser:"( @Word"`
		Bracket  *bracket     `parser:"| @@"`
		Radical  *radical     `parser:"| @@ )"`
		Suffixes []*suffix    `parser:"@@*"`
	}
	radical struct {
		Sign    lexer.Token `parser:"@Root (?! Root)"`
		Operand *operand    `parser:"@@"`
	}
	bracket struct {
		Open  lexer.Token   `parser:"@Open"`
		Items []*expression `parser:"(@@ (Comma @@)*)?"`
		Close lexer.Token   `parser:"@Close"`
	}
	suffix struct {
		Mark  *lexer.Token  `parser:"  @Mark"`
		Open  *lexer.Token  `parser:"| @Apply"`
		Args  []*expression `parser:"  (@@ (Comma @@)*)?"`
		Close *lexer.Token  `parser:"  @Close"`
	}
)

var parser = sync.OnceValue(func() *participle.Parser[statement] {
	return participle.MustBuild[statement](participle.Lexer(tokenKinds{}), participle.UseLookahead(0))
})

// Parse returns the statements of a cell. Its error is an [*Error].
func Parse(cell string) ([]Statement, error) {
	if len(cell) > MaxBytes {
		return nil, pastLimit(Span{}, MaxBytes, "bytes in a cell")
	}
	scan := &scanner{source: newSource(cell)}
	tokens, err := lexer.Upgrade(scan)
	if err != nil {
		return nil, err
	}
	var statements []Statement
	tree := lowering{source: scan.source, commas: scan.commas}
	for !tokens.Peek().EOF() {
		parsed, err := parser().ParseFromLexer(tokens, participle.AllowTrailing(true))
		if err != nil {
			culprit := *tokens.Peek()
			if unexpected, ok := errors.AsType[*participle.UnexpectedTokenError](err); ok {
				culprit = unexpected.Unexpected
			}
			return nil, scan.unexpected(culprit)
		}
		if parsed.Help == nil && parsed.Left == nil {
			continue
		}
		statements = append(statements, tree.statement(parsed))
		if tree.err != nil {
			return nil, tree.err
		}
	}
	return statements, nil
}
