package main

import (
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"time"
)

func must[T any](value T, err error) T {
	check(err)
	return value
}

func check(err error) {
	if err != nil {
		panic(err)
	}
}

// useFiles works in a temporary directory, and prints what the same program prints on Linux.
func useFiles() {
	dir := must(os.MkdirTemp("", "files"))
	check(os.Chdir(dir))
	fmt.Println(must(os.Getwd()) == dir)
	check(os.MkdirAll("a/b", 0o777))
	check(os.WriteFile("a/b/one", []byte{0, 255, 13, 10}, 0o666))

	file := must(os.OpenFile("a/b/one", os.O_RDWR|os.O_APPEND, 0))
	must(file.Seek(1, io.SeekStart))
	must(file.WriteString("end"))
	must(file.Seek(1, io.SeekStart))
	fmt.Printf("%q\n", must(io.ReadAll(file)))
	check(file.Truncate(2))
	check(file.Sync())
	check(file.Close())

	check(os.Rename("a/b/one", "a/two"))
	check(os.Symlink("two", "a/soft"))
	check(os.Link("a/two", "a/hard"))
	check(os.Chmod("a/hard", 0o600))
	check(os.Chtimes("a/soft", time.Unix(1, 0), time.Unix(86400, 0)))
	fmt.Println(must(os.Readlink("a/soft")), must(os.ReadFile("a/soft")), must(os.Stat("a/two")).ModTime().Unix())
	check(filepath.Walk("a", func(path string, info fs.FileInfo, err error) error {
		fmt.Println(path, info.Mode())
		return err
	}))

	_, missing := os.Open("missing")
	_, exists := os.OpenFile("a/two", os.O_CREATE|os.O_EXCL, 0o666)
	fmt.Println(os.IsNotExist(missing), os.IsExist(exists), os.Remove("a") != nil, os.Chdir("a/two") != nil)
	check(os.RemoveAll("a"))
	fmt.Println(len(must(os.ReadDir("."))))
}

// reverseFile writes the bytes of one file to another, last first.
func reverseFile() {
	bytes := must(os.ReadFile(os.Args[2]))
	for i, j := 0, len(bytes)-1; i < j; i, j = i+1, j-1 {
		bytes[i], bytes[j] = bytes[j], bytes[i]
	}
	check(os.WriteFile(os.Args[3], bytes, 0o666))
}
