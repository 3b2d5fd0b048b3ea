module counter

go 1.19

require github.com/hexops/vecty v0.6.0
