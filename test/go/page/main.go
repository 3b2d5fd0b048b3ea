// A program for gorunwasm's contract: it finds its elements in the environment, and listens.
package main

import (
	"fmt"
	"os"
	"syscall/js"
	"time"
)

func main() {
	document := js.Global().Get("document")
	input := document.Call("querySelector", os.Getenv("input"))
	output := document.Call("querySelector", os.Getenv("output"))
	input.Call("addEventListener", "change", js.FuncOf(func(js.Value, []js.Value) any {
		if input.Get("value").String() == "panic" {
			panic("in a callback")
		}
		output.Set("textContent", fmt.Sprintf("Hello, %s%v", input.Get("value").String(), os.Args[1:]))
		return nil
	}))
	for ticks := 0; ; ticks++ {
		output.Call("setAttribute", "data-ticks", ticks)
		time.Sleep(10 * time.Millisecond)
	}
}
