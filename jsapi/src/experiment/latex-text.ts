// Any text as LaTeX that prints it.

const spellings = new Map([
  ["\\", "\\textbackslash{}"],
  ["~", "\\textasciitilde{}"],
  ["^", "\\textasciicircum{}"],
  ["<", "\\textless{}"],
  [">", "\\textgreater{}"],
  ["|", "\\textbar{}"],
  // At the start of a row, these would be read as part of the command before it.
  ["[", "{[}"],
  ["*", "{*}"],
  ["(", "{(}"],
]);

/** Signs on which pdfLaTeX stops, each followed by its formula. */
const signs = String.raw`α\alpha β\beta γ\gamma δ\delta ε\varepsilon ϵ\epsilon ζ\zeta η\eta θ\theta ι\iota κ\kappa
  λ\lambda μ\mu ν\nu ξ\xi οo π\pi ρ\rho ς\varsigma σ\sigma τ\tau υ\upsilon φ\varphi ϕ\phi χ\chi ψ\psi ω\omega
  Γ\Gamma Δ\Delta Θ\Theta Λ\Lambda Ξ\Xi Π\Pi Σ\Sigma Υ\Upsilon Φ\Phi Ψ\Psi Ω\Omega ℓ\ell
  −- ≤\leq ≥\geq ≠\neq ≈\approx ∼\sim ∝\propto ∞\infty ∈\in √\surd ′' ↔\leftrightarrow ⇒\Rightarrow`;

const formulas = new Map(signs.split(/\s+/).map((entry) => [entry[0], entry.slice(1)]));

const math = (formula: string) => `\\ensuremath{${formula}}`;

/** Raised or lowered signs as plain ones. */
const level = (text: string) => text.normalize("NFKC").replaceAll("−", "-");

export function escaped(text: string): string {
  return text
    .normalize("NFC")
    .replace(/[\s\p{Cc}]+/gu, " ")
    .trim()
    .replace(/[\\~^<>|&%$#_{}]|^[[*(]/g, (letter) => spellings.get(letter) ?? `\\${letter}`)
    .replace(/-(?=-)|[!?](?=`)/g, "$&{}")
    .replace(/[⁰¹²³⁴-⁹⁺⁻]+/g, (raised) => math(`{}^{${level(raised)}}`))
    .replace(/[₀-₉₊₋]+/g, (lowered) => math(`{}_{${level(lowered)}}`))
    .replace(/\P{ASCII}/gu, (sign) => {
      const formula = formulas.get(sign);
      return formula ? math(formula) : sign;
    });
}
