// An app on Vecty, whose RenderBody puts a new body in the place of the page's.
package main

import (
	"fmt"

	"github.com/hexops/vecty"
	"github.com/hexops/vecty/elem"
	"github.com/hexops/vecty/event"
)

type counter struct {
	vecty.Core
	clicks int
}

func (c *counter) Render() vecty.ComponentOrHTML {
	click := event.Click(func(*vecty.Event) {
		c.clicks++
		vecty.Rerender(c)
	})
	return elem.Body(elem.Button(vecty.Markup(click), vecty.Text(fmt.Sprint("clicks: ", c.clicks))))
}

func main() { vecty.RenderBody(&counter{}) }
