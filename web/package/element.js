import "./site/halftruth-element.js";

// On a server there are no elements to define.
const playground = globalThis.customElements?.get("halftruth-playground");
if (playground) Object.assign(playground, { site: import.meta.url.replace(/[^/]*$/, "site/") });
