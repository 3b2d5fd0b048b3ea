// A stack calculator. It is an ordinary command-line program: `go run .` works too.
package main

import (
	"bufio"
	"errors"
	"fmt"
	"os"
	"strconv"
	"strings"
)

var operators = map[string]func(a, b float64) float64{
	"+": func(a, b float64) float64 { return a + b },
	"-": func(a, b float64) float64 { return a - b },
	"*": func(a, b float64) float64 { return a * b },
	"/": func(a, b float64) float64 { return a / b },
}

func step(stack []float64, word string) ([]float64, error) {
	if number, err := strconv.ParseFloat(word, 64); err == nil {
		return append(stack, number), nil
	}
	for word == "spin" {
	}
	apply, known := operators[word]
	if !known {
		return stack, errors.New("unknown word")
	}
	if len(stack) < 2 {
		return stack, errors.New("it needs two numbers")
	}
	top := len(stack) - 2
	return append(stack[:top], apply(stack[top], stack[top+1])), nil
}

func main() {
	prompt := ""
	if info, err := os.Stdin.Stat(); err == nil && info.Mode()&os.ModeCharDevice != 0 {
		prompt = "rpn> "
		fmt.Println("A stack calculator. Try: 3 4 + 2 *")
	}
	var stack []float64
	lines := bufio.NewScanner(os.Stdin)
	for fmt.Print(prompt); lines.Scan(); fmt.Print(prompt) {
		for _, word := range strings.Fields(lines.Text()) {
			var err error
			if stack, err = step(stack, word); err != nil {
				fmt.Fprintf(os.Stderr, "%s: %v\n", word, err)
				break
			}
		}
		fmt.Println(stack)
	}
}
