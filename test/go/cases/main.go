// Small programs in one binary, which saves compiling each. The program's name or its first argument picks one.
package main

import (
	"fmt"
	"os"
	"os/user"
	"syscall/js"
)

var (
	window   = js.Global()
	document = window.Get("document")
)

var cases = map[string]func(){
	"promise":    promise,
	"chain":      chain,
	"logger":     logger,
	"timers":     timers,
	"frames":     frames,
	"events":     events,
	"goroutines": goroutines,
	"nested":     nested,
	"body":       func() { takeOver(replaceBody) },
	"innerHTML":  func() { takeOver(emptyBody) },
	"panic":      panicInCallback,
	"burst":      burst,
	"flood":      flood,
	"clickFlood": clickFlood,
	"backlog":    backlog,
	"user":       currentUser,
	"bytes":      oddBytes,
	"files":      useFiles,
	"reverse":    reverseFile,
}

func main() {
	run, ok := cases[os.Args[0]]
	if !ok {
		run = cases[os.Args[1]]
	}
	run()
}

func callback(f func()) js.Func {
	return js.FuncOf(func(js.Value, []js.Value) any {
		f()
		return nil
	})
}

func resolved() js.Value { return window.Get("Promise").Call("resolve") }

// button adds the page's button, which tells a test that the program is listening.
func button(listener js.Func) js.Value {
	element := document.Call("createElement", "button")
	element.Set("id", "go")
	element.Set("textContent", "Go")
	element.Call("addEventListener", "click", listener)
	document.Get("body").Call("append", element)
	return element
}

// show prints a line, and adds it to the page.
func show(values ...any) {
	line := fmt.Sprintln(values...)
	fmt.Print(line)
	document.Get("body").Call("append", line)
}

func currentUser() {
	who, err := user.Current()
	if err != nil {
		panic(err)
	}
	fmt.Println(who.Username, who.HomeDir)
}

func oddBytes() {
	fmt.Print("\ufeffa\xe2\x82")
	fmt.Fprint(os.Stderr, "\ufeffb\xc3")
}
