// Restrict adds a condition to each WHERE in some GSQL files, and rewrites them
// with their comments and layout as they were.
//
//	go run ./examples/restrict 's.tenant == 7' queries/*.gsql
package main

import (
	"log"
	"os"

	"github.com/ebnf2go/ebnf2go/generated/gsql"
)

func main() {
	log.SetFlags(0)
	if len(os.Args) < 3 {
		log.Fatal("usage: restrict CONDITION FILE...")
	}
	condition, err := gsql.ParseExpr(os.Args[1])
	if err != nil {
		log.Fatalf("the condition: %v", err)
	}
	for _, path := range os.Args[2:] {
		if err := restrictFile(path, condition); err != nil {
			log.Fatalf("%s: %v", path, err)
		}
	}
}

func restrictFile(path string, condition gsql.Expr) error {
	src, err := os.ReadFile(path)
	if err != nil {
		return err
	}
	source, err := gsql.ParseSource(string(src))
	if err != nil {
		return err
	}
	gsql.Apply(source.Root, nil, func(c *gsql.Cursor) bool {
		// The printer puts brackets round an operand that needs them, such as an OR.
		if _, inWhere := c.Parent().(*gsql.WhereClause); inWhere || c.Name() == "Where" {
			c.Replace(&gsql.BinaryExpr{Left: c.Node().(gsql.Expr), Op: gsql.BinaryExprOpAnd, Right: condition})
		}
		return true
	})
	text, err := source.TryPrint()
	if err != nil {
		return err
	}
	return os.WriteFile(path, []byte(text), 0o666)
}
