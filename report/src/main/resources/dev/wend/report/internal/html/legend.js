// @ts-check
// The legend, whose check boxes switch the layers on and off.

/**
 * @param {Overlay[]} layers
 * @param {() => void} onChange
 * @returns {Set<Overlay>} the layers that are on, kept up to date
 */
function addLegend(layers, onChange) {
  const shown = new Set(layers);
  for (const layer of layers) {
    const label = append(byId("layers", HTMLElement), "label");
    const box = append(label, "input");
    box.type = "checkbox";
    box.checked = true;
    box.addEventListener("change", () => {
      if (box.checked) shown.add(layer);
      else shown.delete(layer);
      onChange();
    });
    const kinds = layer.marks.flat().map((mark) => mark.kind);
    const form = kinds.includes("Lines") ? "line" : kinds.includes("Pin") || kinds.includes("Dots") ? "dot" : "area";
    const swatch = append(label, "span", `swatch ${form}`);
    swatch.style.background = layer.ink.colour;
    if (form === "area") swatch.style.opacity = String(Math.min(1, layer.ink.fill + 0.4));
    append(label, "bdi", "", layer.name);
  }
  return shown;
}
