module github.com/penstock-flow/penstock

go 1.26.0
