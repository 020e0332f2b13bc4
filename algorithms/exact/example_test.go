package exact_test

import (
	"fmt"

	"github.com/penstock-flow/penstock/algorithms/exact"
)

func ExampleNumber_Format() {
	type euros float32
	x := exact.Must(euros(0.1)).Add(exact.Must("1234567890123456789.025"))
	fmt.Printf("%v|%.2f|%.2e|%+d|%6v|%-4v|%q|%06.1f\n",
		x, x, x, exact.Must(uint8(7)), exact.Inf(), exact.Int(-1), exact.Int(2), exact.Int(-3))
	// Output: 1234567890123456789.125|1234567890123456789.13|1.23e+18|+7|   inf|-1  |"2"|-003.0
}
