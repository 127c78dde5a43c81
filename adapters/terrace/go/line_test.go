package terrace_test

import (
	"errors"
	"strings"
	"testing"

	"example.com/terrace"
)

func TestParseLine(t *testing.T) {
	tests := []struct {
		name   string
		indent rune
		line   string
		want   [3]int
	}{
		{"offsets count bytes", ' ', " é x", [3]int{1, 1, 3}},
		{"multi-byte indent", '→', "→→a b", [3]int{2, 6, 7}},
		{"indent alone", '😀', "😀😀", [3]int{2, 8, 8}},
		{"same first bytes as the indent", '→', "→←a", [3]int{1, 3, 7}},
		{"half an indent", '→', "→\xe2\x86", [3]int{1, 3, 5}},
		{"bad byte is not U+FFFD", '\uFFFD', "\xffa", [3]int{0, 0, 2}},
		{"NUL indent", 0, "\x00 a", [3]int{1, 1, 1}},
		{"deep line", ' ', strings.Repeat(" ", 19) + "a", [3]int{19, 19, 20}},
	}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			data, err := terrace.NewLineData(test.indent)
			must(t, err)
			terrace.ParseLine(test.line, &data)
			equal(t, [3]int{data.Level, data.OffsetHead, data.OffsetTail}, test.want)
			equal(t, data.Indent(), test.indent)
		})
	}
}

func TestZeroLineDataIsIndentedBySpaces(t *testing.T) {
	var data terrace.LineData
	terrace.ParseLine("  a", &data)
	equal(t, data.Level, 2)
	equal(t, data.Indent(), ' ')
}

func TestParseLineDoesNotAllocate(t *testing.T) {
	var data terrace.LineData
	line := strings.Repeat(" ", 100) + "head tail"
	equal(t, testing.AllocsPerRun(10, func() { terrace.ParseLine(line, &data) }), 0)
}

func TestBadIndent(t *testing.T) {
	for _, indent := range []rune{-1, 0xD800, 0x110000} {
		_, err := terrace.NewLineData(indent)
		equal(t, errors.Is(err, terrace.ErrIndent), true)
		_, err = terrace.NewTerraceDocument(terrace.NewStringReader(""), indent)
		equal(t, errors.Is(err, terrace.ErrIndent), true)
	}
}
