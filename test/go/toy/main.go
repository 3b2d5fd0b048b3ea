// The toy language of test/interpreters/toys.test.js, for js and for wasip1.
package main

import (
	"bufio"
	"fmt"
	"io"
	"os"
	"strings"
)

var (
	input = bufio.NewReader(os.Stdin)
	kept  string
	heap  [][]byte
)

func recurse(n int) int { return recurse(n+1) + 1 }

func obey(line string) error {
	word, rest, _ := strings.Cut(line, " ")
	switch word {
	case "":
	case "say":
		fmt.Println(rest)
	case "ask":
		fmt.Print("Name? ")
		name, _ := input.ReadString('\n')
		fmt.Print("Hello, ", name)
	case "keep":
		kept = rest
	case "recall":
		fmt.Println(kept)
	case "save":
		return os.WriteFile(rest, []byte(kept+"\n"), 0o644)
	case "show":
		text, err := os.ReadFile(rest)
		os.Stdout.Write(text)
		return err
	case "bytes":
		for i := 0; i < 256; i++ {
			os.Stdout.Write([]byte{byte(i)})
		}
	case "sum":
		all, _ := io.ReadAll(input)
		sum := 0
		for _, b := range all {
			sum += int(b)
		}
		fmt.Println(len(all), sum)
	case "spin":
		fmt.Println("spinning")
		for {
		}
	case "trap":
		panic("trap")
	case "recurse":
		recurse(0)
	case "grow":
		for {
			heap = append(heap, make([]byte, 16<<20))
		}
	default:
		return fmt.Errorf("unknown word %s", word)
	}
	return nil
}

func main() {
	for len(os.Args) < 2 {
		fmt.Print("toy> ")
		line, err := input.ReadString('\n')
		if err != nil {
			return
		}
		obey(strings.TrimSpace(line))
	}
	source, _ := os.ReadFile(os.Args[1])
	for i, line := range strings.Split(string(source), "\n") {
		if err := obey(line); err != nil {
			fmt.Fprintf(os.Stderr, "%s:%d: %v\n", os.Args[1], i+1, err)
			os.Exit(1)
		}
	}
}
