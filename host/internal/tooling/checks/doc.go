// Package checks holds the tests of the project as a whole: that its imports
// follow the layout, and that its manual tells the truth.
package checks
