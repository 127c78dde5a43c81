package main

import (
	"bytes"
	"fmt"
	"io"
	"testing/iotest"
	"unicode/utf8"

	"example.com/terrace"
)

type linePrinter func(out io.Writer, line string, data terrace.LineData)

func eachLine(open func([]byte) terrace.Reader, indent rune, write linePrinter) printer {
	return func(out io.Writer, input []byte) error {
		data, err := terrace.NewLineData(indent)
		if err != nil {
			return err
		}
		reader := open(input)
		for {
			line, err := reader.ReadLine()
			if err == io.EOF {
				return nil
			} else if err != nil {
				return err
			}
			terrace.ParseLine(line, &data)
			write(out, line, data)
		}
	}
}

func wholeText(input []byte) terrace.Reader {
	return terrace.NewStringReader(string(input))
}

func byteByByte(input []byte) terrace.Reader {
	return terrace.NewStreamReader(iotest.OneByteReader(bytes.NewReader(input)))
}

func printOffsets(out io.Writer, line string, data terrace.LineData) {
	head := utf8.RuneCountInString(line[:data.OffsetHead])
	tail := utf8.RuneCountInString(line[:data.OffsetTail])
	fmt.Fprintf(out, "| level %d | indent %c | offsetHead %d | offsetTail %d | line %s |\n",
		data.Level, data.Indent(), head, tail, line)
}

func printHeadAndTail(out io.Writer, line string, data terrace.LineData) {
	tail := line[min(data.OffsetTail+1, len(line)):]
	fmt.Fprintf(out, "| head %s | tail %s |\n", line[data.OffsetHead:data.OffsetTail], tail)
}
