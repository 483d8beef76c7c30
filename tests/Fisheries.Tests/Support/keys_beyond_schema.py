"""Prints each key of some project files that a JSON Schema does not offer. Usage: SCHEMA PROJECT..."""
import json
import sys
import tomllib

with open(sys.argv[1], encoding="utf-8") as file:
    schema = json.load(file)


def choices(node):
    if "$ref" in node:
        target = schema
        for part in node["$ref"].split("/")[1:]:
            target = target[part]
        node = target
    yield node
    for other in node.get("anyOf", []) + node.get("allOf", []):
        yield from choices(other)


def walk(value, node, path):
    offered = {key: inner for choice in choices(node) for key, inner in choice.get("properties", {}).items()}
    if isinstance(value, list):
        for item in value:
            walk(item, {"anyOf": [choice["items"] for choice in choices(node) if "items" in choice] or [node]}, path)
    # A table that offers nothing, such as where, takes the user's own names.
    elif isinstance(value, dict) and offered:
        for key, inner in value.items():
            if key in offered:
                walk(inner, offered[key], f"{path} {key}")
            else:
                print(path, key)


for project in sys.argv[2:]:
    with open(project, "rb") as file:
        walk(tomllib.load(file), schema, project)
