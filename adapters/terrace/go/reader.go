package terrace

import (
	"bufio"
	"io"
	"strings"
)

// A Reader is a source of lines.
type Reader interface {
	// ReadLine returns either the next line, without its line feed, or an
	// error, which is [io.EOF] after the last line.
	ReadLine() (string, error)
}

// ReaderFunc makes a [Reader] of a function. A reader r that was written for
// Terrace's published API, whose method is Read, becomes ReaderFunc(r.Read).
type ReaderFunc func() (string, error)

// ReadLine calls f.
func (f ReaderFunc) ReadLine() (string, error) { return f() }

// NewStringReader returns a Reader of the lines of text, which it does not copy.
func NewStringReader(text string) Reader {
	return &stringReader{rest: text}
}

type stringReader struct{ rest string }

func (r *stringReader) ReadLine() (line string, err error) {
	if r.rest == "" {
		return "", io.EOF
	}
	line, r.rest, _ = strings.Cut(r.rest, "\n")
	return line, nil
}

// NewStreamReader returns a Reader of the lines of a file or any other stream.
// Unlike [bufio.Scanner], it keeps carriage returns and takes lines of any
// length. A line that a read error cuts short is dropped.
func NewStreamReader(stream io.Reader) Reader {
	return &streamReader{stream: bufio.NewReader(stream)}
}

type streamReader struct {
	stream *bufio.Reader
	err    error // kept, since a terminal would block if read again after its end
}

func (r *streamReader) ReadLine() (line string, err error) {
	if r.err != nil {
		return "", r.err
	}
	line, r.err = r.stream.ReadString('\n')
	if r.err == nil || r.err == io.EOF && line != "" {
		return strings.TrimSuffix(line, "\n"), nil
	}
	return "", r.err
}
