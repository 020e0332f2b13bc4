package pipelines

import (
	"encoding/json"
	"maps"

	"github.com/penstock-flow/penstock/plugin"
)

// schema is a part of a JSON Schema.
type schema = map[string]any

var (
	scalarSchema    = schema{"type": []string{"string", "number", "boolean"}}
	nullSchema      = schema{"type": "null"}
	referenceSchema = schema{"type": "string", "pattern": `\$\{[^}]+\}`}
)

const durationPattern = `^([0-9]*\.?[0-9]+(ns|us|µs|ms|s|m|h))+$`

// Schema returns a JSON Schema (draft 7) of pipelines, for editors. It describes the
// given stages in full, and admits any other whose name has the form PLUGIN/NAME.
func Schema(stages []plugin.Spec) ([]byte, error) {
	checksum := orReference(schema{"type": "string", "pattern": "^[0-9a-fA-F]{64}$"})
	declaration := object(schema{
		"command": describe(listOf(scalarSchema),
			"The program and its arguments, relative to this file. Without it: penstock-plugin-NAME on PATH."),
		"env": describe(mapOf(scalarSchema), "Environment variables for the program."),
		"sha256": describe(checksum,
			"The checksum that the command's program must have, or its script if the program is an interpreter."),
	})
	pipeline := object(schema{
		"version": schema{"const": formatVersion, "description": "The version of the pipeline format."},
		"fail-on-warning": describe(optional(schema{"enum": []any{true, false, "true", "false"}}),
			"Whether any warning ends the run with exit code 2."),
		"params": describe(mapOf(scalarSchema),
			"Parameters and their defaults. Write ${name} to use one. A run may give it another value."),
		"plugins": describe(mapOf(declaration), "Plugins by name. A declared program runs with your rights."),
		"stages": schema{
			"type": "array", "minItems": 1, "items": stageSchema(stages), "description": "The stages, in order.",
		},
	}, "version", "stages")
	header := schema{"$schema": "http://json-schema.org/draft-07/schema#", "title": "Penstock pipeline"}
	return json.MarshalIndent(with(pipeline, header), "", "  ")
}

func stageSchema(stages []plugin.Spec) schema {
	names := []schema{{"type": "string", "pattern": "^[^/]+/[^/]+$", "description": "A stage of a plugin."}}
	rules := []schema{}
	for _, spec := range stages {
		names = append(names, schema{"const": spec.Name, "description": spec.Summary})
		options := optionsSchema(spec.Options)
		then := schema{"properties": schema{"with": optional(options)}}
		if options["required"] != nil {
			then = schema{"properties": schema{"with": options}, "required": []string{"with"}}
		}
		rules = append(rules, schema{
			"if":   schema{"properties": schema{"use": schema{"const": spec.Name}}, "required": []string{"use"}},
			"then": then,
		})
	}
	return with(object(schema{
		"id":  describe(scalarSchema, `A name for "from" and for messages.`),
		"use": schema{"anyOf": names, "description": "The stage to run."},
		"from": describe(listOf(scalarSchema),
			"The id of the stage whose value this one takes, or a list. Without it: the stage before."),
		"with":    schema{"type": []string{"object", "null"}, "description": "The stage's options."},
		"timeout": describe(typeSchema(plugin.Duration), "How long the stage may take, such as 30s or 10m."),
	}, "use"), schema{"allOf": rules})
}

func optionsSchema(options []plugin.Option) schema {
	properties := schema{}
	var required []string
	for _, option := range options {
		s := typeSchema(option.Type)
		if option.Required {
			required = append(required, option.Name)
		} else {
			s = optional(s)
		}
		s = describe(s, option.Doc)
		if option.Default != "" {
			s["default"] = option.Default
			if option.Type.Kind == plugin.KindBool {
				s["default"] = option.Default == "true"
			}
		}
		properties[option.Name] = s
	}
	return object(properties, required...)
}

// typeSchema admits a string wherever the host reads one as another type.
func typeSchema(t plugin.Type) schema {
	switch t.Kind {
	case plugin.KindBool:
		return orReference(schema{"enum": []any{true, false, "true", "false"}})
	case plugin.KindInteger:
		return orReference(schema{"type": []string{"integer", "string"}, "pattern": `^[-+]?[0-9]+$`})
	case plugin.KindNumber:
		return orReference(schema{
			"type": []string{"number", "string"}, "pattern": `^[-+]?([0-9.]+([eE][-+]?[0-9]+)?|\.?[iI][nN][fF].*)$`,
		})
	case plugin.KindDuration:
		return orReference(schema{"type": "string", "pattern": durationPattern})
	case plugin.KindEnum:
		return orReference(schema{"enum": t.Values})
	case plugin.KindSelector:
		fields := schema{"use": schema{"type": "string"}, "with": schema{"type": []string{"object", "null"}}}
		return schema{"anyOf": []schema{{"type": "string"}, object(fields, "use")}}
	case plugin.KindList:
		return listOf(typeSchema(*t.Item))
	case plugin.KindMap:
		return mapOf(typeSchema(*t.Item))
	case plugin.KindObject:
		return optionsSchema(t.Fields)
	}
	return scalarSchema
}

func object(properties schema, required ...string) schema {
	s := schema{"type": "object", "properties": properties, "additionalProperties": false}
	if len(required) > 0 {
		s["required"] = required
	}
	return s
}

func mapOf(value schema) schema {
	return schema{"type": []string{"object", "null"}, "additionalProperties": optional(value)}
}

func listOf(item schema) schema {
	return schema{"anyOf": []schema{{"type": "array", "items": item}, item}}
}

func optional(s schema) schema    { return schema{"anyOf": []schema{s, nullSchema}} }
func orReference(s schema) schema { return schema{"anyOf": []schema{s, referenceSchema}} }

func describe(s schema, text string) schema { return with(s, schema{"description": text}) }

// with adds the keywords of s to more, and leaves s as it is.
func with(s, more schema) schema {
	maps.Copy(more, s)
	return more
}
