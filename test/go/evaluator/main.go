// An interpreter that offers itself as a global function.
package main

import (
	"fmt"
	"syscall/js"
)

func main() {
	total := 0
	js.Global().Set("evaluate", js.FuncOf(func(_ js.Value, args []js.Value) any {
		entry := args[0].String()
		if entry == "chatter" {
			for i := 0; i < 5000; i++ {
				fmt.Println(i)
			}
		}
		total += len(entry)
		return fmt.Sprint("total ", total)
	}))
	select {}
}
