package main

import (
	"regexp"
	"slices"
	"strings"

	"github.com/spf13/cobra"
)

// inPipelineTerms returns a sentence that spells the input flags which a message
// advises as the options of read that they are, or nothing if it advises none.
func inPipelineTerms(message string) string {
	if !strings.Contains(message, "--") {
		return ""
	}
	input := addInputFlags(&cobra.Command{})
	mention := regexp.MustCompile(`[ (]--([a-z-]+)(?: (at-most|point|comma|max-flow|min-cost[a-z-]*)| ([a-z-]+)=)?`)
	var options []string
	for _, match := range mention.FindAllStringSubmatch(message, -1) {
		flag, word, role := match[1], match[2], match[3]
		at := slices.Index(input.names, flag)
		if at < 0 {
			continue
		}
		option := input.options[at].Name + ": "
		switch {
		case word != "":
			option += word
		case role != "":
			option += "{" + role + ": …}"
		case flag == "undirected":
			option += "true"
		default:
			option += "…"
		}
		if !slices.Contains(options, option) {
			options = append(options, option)
		}
	}
	if options == nil {
		return ""
	}
	return `In a pipeline, such a flag is an option of the stage read: "` + strings.Join(options, `", "`) + `".`
}
