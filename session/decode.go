package session

import (
	"bytes"
	"errors"
	"fmt"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
)

// Decode returns the text of a script as an editor saved it: in UTF-8 or UTF-16,
// with or without a byte-order mark, or in Windows-1252; with any line ends.
func Decode(script []byte) (string, error) {
	text, err := encodingOf(script).NewDecoder().Bytes(script)
	if err != nil {
		return "", fmt.Errorf("reading the script: %w", err)
	}
	if bytes.IndexByte(text, 0) >= 0 {
		return "", errors.New("the script is not text. Save it as plain text, in UTF-8")
	}
	return withNewlines(string(text)), nil
}

func encodingOf(script []byte) encoding.Encoding {
	// UTF-16 without a mark shows in the zero half of an ASCII character.
	zero := bytes.IndexByte(script, 0)
	switch {
	case bytes.HasPrefix(script, []byte{0xFF, 0xFE}), bytes.HasPrefix(script, []byte{0xFE, 0xFF}), zero >= 0 && zero%2 == 1:
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	case zero >= 0:
		return unicode.UTF16(unicode.BigEndian, unicode.UseBOM)
	case utf8.Valid(script), bytes.HasPrefix(script, []byte("\ufeff")):
		return unicode.UTF8BOM
	}
	return charmap.Windows1252
}
