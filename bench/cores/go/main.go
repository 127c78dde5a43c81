// Command core-bench goes through a document in one of three ways, and prints
// its line count, a checksum and the peak resident memory in kB.
package main

import (
	"fmt"
	"log"
	"os"
	"strings"
	"unsafe"

	"example.com/terrace"
)

var modes = map[string]func(path string) (lines, checksum int, err error){
	"split":  split,
	"core":   core,
	"stream": stream,
}

func main() {
	log.SetFlags(0)
	if len(os.Args) != 3 || modes[os.Args[1]] == nil {
		log.Fatal("usage: core-bench split|core|stream FILE")
	}
	lines, checksum, err := modes[os.Args[1]](os.Args[2])
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(lines, checksum, peakKilobytes())
}

func split(path string) (lines, checksum int, err error) {
	text, err := readText(path)
	for line := ""; text != ""; lines++ {
		line, text, _ = strings.Cut(text, "\n")
		checksum += len(line)
	}
	return lines, checksum, err
}

func core(path string) (lines, checksum int, err error) {
	var data terrace.LineData
	text, err := readText(path)
	for line := ""; text != ""; lines++ {
		line, text, _ = strings.Cut(text, "\n")
		terrace.ParseLine(line, &data)
		checksum += data.Level + data.OffsetHead + data.OffsetTail
	}
	return lines, checksum, err
}

func stream(path string) (lines, checksum int, err error) {
	file, err := os.Open(path)
	if err != nil {
		return 0, 0, err
	}
	defer file.Close()
	document, err := terrace.NewTerraceDocument(terrace.NewStreamReader(file), ' ')
	if err != nil {
		return 0, 0, err
	}
	for node := range document.All() {
		lines++
		checksum += node.Level() + len(node.Head())
	}
	return lines, checksum, document.Err()
}

// readText avoids the copy of string(data), which would slow the baseline and
// so flatter the library.
func readText(path string) (string, error) {
	data, err := os.ReadFile(path)
	return unsafe.String(unsafe.SliceData(data), len(data)), err
}

// peakKilobytes returns 0 on a system without /proc.
func peakKilobytes() (peak int) {
	status, _ := os.ReadFile("/proc/self/status")
	_, value, _ := strings.Cut(string(status), "VmHWM:")
	fmt.Sscan(value, &peak)
	return peak
}
