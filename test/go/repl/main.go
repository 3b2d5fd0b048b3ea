// An ordinary command-line REPL, which knows nothing of the browser.
package main

import (
	"bufio"
	"fmt"
	"os"
	"strings"
	"time"
)

func recurse(n int) int { return recurse(n+1) + 1 }

func main() {
	info, err := os.Stdin.Stat()
	if err != nil {
		panic(err)
	}
	prompt := func() {
		if info.Mode()&os.ModeCharDevice != 0 {
			fmt.Print("go> ")
		}
	}
	lines := bufio.NewScanner(os.Stdin)
	count := 0
	for prompt(); lines.Scan(); prompt() {
		count++
		switch line := lines.Text(); line {
		case "spin":
			fmt.Println("spinning")
			for {
			}
		case "flood":
			for {
				fmt.Println("y")
			}
		case "println":
			for {
				println("y")
			}
		case "who":
			fmt.Println(os.Args, os.Getenv("name"))
		case "warn":
			fmt.Fprintln(os.Stderr, "warning")
		case "split":
			os.Stdout.Write([]byte("é\n")[:1])
			time.Sleep(20 * time.Millisecond)
			os.Stdout.Write([]byte("é\n")[1:])
		case "panic":
			panic("boom")
		case "recurse":
			recurse(0)
		case "exit":
			os.Exit(3)
		default:
			fmt.Println(count, strings.ToUpper(line))
		}
	}
}
