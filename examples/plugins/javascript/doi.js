// A DOI is written in many ways: "doi:10.1000/XYZ", "https://doi.org/10.1000/xyz", "10.1000/xyz". Its case does not matter.
const BASE = "https://doi.org/";

function forward(text) {
  const doi = /10\.\d{4,9}\/[-._;()/:a-z0-9]+/i.exec(text);
  return doi ? BASE + doi[0].toLowerCase() : null;
}

// It may admit too much, since forward has the last word. It must never admit too little.
function inverse(iri) {
  if (!iri.startsWith(BASE)) {
    return [];
  }
  return [[{ ilike: "%" + iri.slice(BASE.length).replace(/[\\%_]/g, "\\$&") + "%" }]];
}
