// Package conform speaks both terrace-conform protocols, so that a driver is
// only a function from a request to an answer.
package conform

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"
	"strconv"
)

// A Request is one case.
type Request struct {
	Key    string
	Input  []byte
	Folder string // where the case's files are; empty without any, and under oneshot
	Args   []string
}

// A Handler answers a request. A [Rejection] refuses the input; any other
// error says that the driver could not try. A panic fails the case.
type Handler func(Request) ([]byte, error)

// A Rejection is the message with which a library refused its input.
type Rejection string

func (r Rejection) Error() string { return string(r) }

// A panicked error reports a panic in the handler.
type panicked struct{ error }

const bufferSize = 1 << 16

// A Driver describes the program under test.
type Driver struct {
	Name          string // name and version, on one line
	NoKeyArgument bool   // for a config with "key-argument: false"
}

// Serve speaks persistent when the program has no argument and oneshot
// otherwise, then exits.
func (d Driver) Serve(handler Handler) {
	// What the library prints must not land among the answers, even if it kept os.Stdout.
	stdout := *os.Stdout
	*os.Stdout = *os.Stderr
	var err error
	if len(os.Args) > 1 {
		err = d.serveOneshot(handler, &stdout, os.Args[1:])
	} else {
		err = d.servePersistent(handler, &stdout)
	}
	if err == nil {
		os.Exit(0)
	}
	if isRejection(err) {
		fmt.Fprint(os.Stderr, err)
		os.Exit(1)
	}
	fmt.Fprintln(os.Stderr, err)
	os.Exit(2)
}

func (d Driver) serveOneshot(handler Handler, stdout io.Writer, args []string) error {
	input, err := io.ReadAll(os.Stdin)
	if err != nil {
		return err
	}
	request := Request{Input: input, Args: args}
	if !d.NoKeyArgument {
		request.Key, request.Args = args[0], args[1:]
	}
	answer, err := call(handler, request)
	if err == nil {
		_, err = stdout.Write(answer)
	}
	return err
}

func (d Driver) servePersistent(handler Handler, stdout io.Writer) error {
	// If the harness offers a mark, each frame starts with it, so that a print is not taken for a frame.
	mark := os.Getenv("TERRACE_CONFORM_MARK")
	if mark != "" {
		mark = "\x1e" + mark
	}
	out := bufio.NewWriterSize(stdout, bufferSize)
	in := bufio.NewReaderSize(flushingStdin{out}, bufferSize)
	defer out.Flush()
	fmt.Fprintf(out, "%sconform 1 %s\n", mark, d.Name)
	var frame []byte
	for {
		header, err := in.ReadBytes('\n')
		if err == io.EOF && len(header) == 0 {
			return nil
		} else if err != nil {
			return fmt.Errorf("stdin gave no whole header: %w", err)
		}
		id, request, err := readRequest(in, header)
		if err != nil {
			return fmt.Errorf("stdin has a bad request %q: %w", header, err)
		}
		status := "ok"
		answer, err := call(handler, request)
		if isRejection(err) {
			status, answer = "reject", []byte(err.Error())
		} else if _, ok := err.(panicked); ok && mark != "" {
			status, answer = "threw", []byte(err.Error())
		} else if err != nil {
			status, answer = "error", []byte(err.Error())
		}
		frame = append(fmt.Appendf(frame[:0], "%s%s %s %d\n", mark, id, status, len(answer)), answer...)
		// Each write holds whole frames, so that a print from C code can come only between them.
		if len(frame) > out.Available() {
			out.Flush()
		}
		// A failed write is remembered, and reported by the next flush.
		out.Write(frame)
	}
}

func readRequest(in io.Reader, header []byte) (id []byte, request Request, err error) {
	words := bytes.Fields(header)
	if len(words) < 4 {
		return nil, request, errors.New("expected an id and at least three lengths")
	}
	for i, word := range words[1:] {
		length, err := strconv.ParseUint(string(word), 10, 31)
		if err != nil {
			return nil, request, err
		}
		field := make([]byte, length)
		if _, err := io.ReadFull(in, field); err != nil {
			return nil, request, err
		}
		switch i {
		case 0:
			request.Key = string(field)
		case 1:
			request.Input = field
		case 2:
			request.Folder = string(field)
		default:
			request.Args = append(request.Args, string(field))
		}
	}
	return words[0], request, nil
}

func call(handler Handler, request Request) (answer []byte, err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = panicked{fmt.Errorf("panic: %v", cause)}
		}
	}()
	return handler(request)
}

func isRejection(err error) bool {
	return err != nil && errors.As(err, new(Rejection))
}

// flushingStdin sends the buffered responses before each read that may block.
type flushingStdin struct{ out *bufio.Writer }

func (s flushingStdin) Read(p []byte) (int, error) {
	if err := s.out.Flush(); err != nil {
		return 0, err
	}
	return os.Stdin.Read(p)
}
