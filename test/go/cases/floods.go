// Programs that write so much that the kit must hold them back.
package main

import (
	"fmt"
	"syscall/js"
	"time"
)

// More lines than a worker sends before it waits for the page.
func burst() {
	done := make(chan bool)
	resolved().Call("then", callback(func() {
		fmt.Println("callback")
		close(done)
	}))
	for i := 0; i < 500; i++ {
		fmt.Println(i)
	}
	<-done
}

func forever() {
	for {
		fmt.Println("y")
	}
}

func flood() {
	window.Call("setInterval", callback(func() { fmt.Println("tick") }), 5)
	forever()
}

func clickFlood() {
	button(callback(func() { go forever() }))
	select {}
}

// It writes until the page says that it is enough.
func backlog() {
	window.Set("double", js.FuncOf(func(_ js.Value, args []js.Value) any {
		fmt.Println("double", args[0].Int())
		return 2 * args[0].Int()
	}))
	for !window.Get("enough").Truthy() {
		fmt.Println("y")
	}
	time.Sleep(time.Hour)
}
