// An app on a real UI library, which makes its own elements and listens to the page's events.
package main

import (
	"fmt"
	"syscall/js"

	"gioui.org/app"
	"gioui.org/layout"
	"gioui.org/op"
	"gioui.org/widget"
)

func main() {
	go func() {
		var window app.Window
		var button widget.Clickable
		var ops op.Ops
		clicks := 0
		for {
			if frame, ok := window.Event().(app.FrameEvent); ok {
				context := app.NewContext(&ops, frame)
				if button.Clicked(context) {
					clicks++
				}
				button.Layout(context, func(context layout.Context) layout.Dimensions {
					return layout.Dimensions{Size: context.Constraints.Max}
				})
				frame.Frame(context.Ops)
				js.Global().Get("document").Set("title", fmt.Sprint("clicks: ", clicks))
			}
		}
	}()
	app.Main()
}
