//go:build go1.24

package main

import "fmt"

//go:wasmexport square
func square(n int32) int32 {
	fmt.Println("squaring", n)
	return n * n
}

func init() {
	cases["export"] = func() {
		fmt.Println("ready")
		select {}
	}
}
