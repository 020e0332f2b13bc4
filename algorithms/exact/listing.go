package exact

import (
	"encoding/json"
	"fmt"
	"iter"
)

// All yields each index with its number.
func (c *Column) All() iter.Seq2[int, Number] {
	return func(yield func(int, Number) bool) {
		for i := 0; i < c.length && yield(i, c.At(i)); i++ {
		}
	}
}

func (c *Column) numbers() []Number {
	numbers := make([]Number, c.length)
	for i, x := range c.All() {
		numbers[i] = x
	}
	return numbers
}

// String returns the numbers as fmt prints a slice.
func (c Column) String() string { return fmt.Sprint(c.numbers()) }

// MarshalJSON returns an array of what [Number.MarshalJSON] gives.
func (c Column) MarshalJSON() ([]byte, error) { return json.Marshal(c.numbers()) }

// UnmarshalJSON reads what [Column.MarshalJSON] writes.
func (c *Column) UnmarshalJSON(text []byte) error {
	var numbers []Number
	err := json.Unmarshal(text, &numbers)
	*c = List(numbers...)
	return err
}
