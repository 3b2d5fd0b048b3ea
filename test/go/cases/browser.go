// What programs do with syscall/js. Each of these also runs under the stock glue.
package main

import (
	"fmt"
	"log"
	"os"
	"sync"
	"syscall/js"
	"time"
)

func promise() {
	resolved().Call("then", callback(func() { show("then") }))
	show("ready")
	select {}
}

func chain() {
	double := js.FuncOf(func(_ js.Value, args []js.Value) any {
		show("got", args[0].Int())
		return 2 * args[0].Int()
	})
	done := make(chan bool)
	window.Get("Promise").Call("resolve", 1).Call("then", double).Call("then", double).
		Call("then", callback(func() { close(done) }))
	show("waiting")
	<-done
	show("done")
}

// The logger holds a lock of its own while it writes.
func logger() {
	log.SetFlags(0)
	window.Call("queueMicrotask", callback(func() { log.Print("callback") }))
	log.Print("main")
	select {}
}

func timers() {
	done := make(chan bool)
	window.Call("setTimeout", callback(func() {
		show("timeout")
		time.AfterFunc(time.Millisecond, func() {
			show("AfterFunc")
			close(done)
		})
	}))
	show("set")
	<-done
	time.Sleep(5 * time.Millisecond)
	show("slept")
	os.Exit(3)
}

func frames() {
	drawn := make(chan bool, 1)
	for i := 0; i < 3; i++ {
		window.Call("requestAnimationFrame", callback(func() {
			show("frame", i)
			drawn <- true
		}))
		show("asked", i)
		<-drawn
	}
}

// The click is cancelled by main, which the listener wakes.
func events() {
	clicks := make(chan js.Value, 1)
	element := button(js.FuncOf(func(this js.Value, args []js.Value) any {
		show(args[0].Get("type").String(), this.Get("id").String())
		clicks <- args[0]
		return nil
	}))
	event := <-clicks
	show("current", event.Get("currentTarget").Equal(element))
	event.Call("preventDefault")
	show("prevented", event.Get("defaultPrevented").Bool())
}

func goroutines() {
	var group sync.WaitGroup
	turns := []chan bool{make(chan bool, 1), make(chan bool, 1), make(chan bool, 1)}
	for i := range turns {
		group.Add(1)
		go func(i int) {
			defer group.Done()
			for round := 0; round < 2; round++ {
				<-turns[i]
				show(round, i)
				turns[(i+1)%len(turns)] <- true
			}
		}(i)
	}
	turns[0] <- true
	group.Wait()
}

// A goroutine that a promise wakes has JavaScript call it back, and needs the results at once.
func nested() {
	woken := make(chan bool)
	go func() {
		<-woken
		squares := js.ValueOf([]any{2, 3}).Call("map", js.FuncOf(func(_ js.Value, args []js.Value) any {
			show("item", args[0].Int())
			return args[0].Int() * args[0].Int()
		}))
		show(squares.Call("join").String())
	}()
	resolved().Call("then", callback(func() { close(woken) }))
	show("main")
	select {}
}

func replaceBody() {
	old := document.Get("body")
	old.Get("parentNode").Call("replaceChild", document.Call("createElement", "body"), old)
}

func emptyBody() {
	done := make(chan bool)
	window.Call("setTimeout", callback(func() {
		document.Get("body").Set("innerHTML", "")
		close(done)
	}))
	<-done
}

func takeOver(clear func()) {
	clear()
	time.Sleep(time.Millisecond)
	button(callback(func() { show("clicked") }))
	select {}
}

func panicInCallback() {
	button(callback(func() { panic("in a callback") }))
	fmt.Println("ready")
	select {}
}
