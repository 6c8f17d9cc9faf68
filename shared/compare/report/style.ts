export const REPORT_STYLE = `
@page { margin: 15mm 14mm 17mm; @bottom-right { content: counter(page) " / " counter(pages); font: 9px Helvetica, Arial, sans-serif; color: #59626c; } }
* { box-sizing: border-box; print-color-adjust: exact; -webkit-print-color-adjust: exact; }
body { font: 14px/1.45 Helvetica, Arial, sans-serif; color: #1c2228; background: #fff; max-width: 900px; margin: 2.5em auto; padding: 0 1.5em; overflow-wrap: break-word; }
h1 { font-size: 1.85em; line-height: 1.2; margin: 0 0 0.2em; }
h2 { font-size: 1.3em; margin: 1.7em 0 0.6em; padding-bottom: 0.2em; border-bottom: 1.5px solid #1c2228; }
h3 { font-size: 1em; margin: 1.3em 0 0.35em; }
h2, h3 { break-after: avoid; }
p, ul { margin: 0.5em 0; }
ul { padding-left: 1.3em; }
.quiet, caption { color: #59626c; }
.small, caption { font-size: 0.9em; }
.notes, dd { white-space: pre-wrap; }
.warning { border-left: 4px solid #b45309; background: #fdf3e3; padding: 0.35em 0.8em; margin: 0.45em 0; break-inside: avoid; }
.banner { border: 2px solid #6d28d9; background: #f4effd; padding: 0.5em 0.9em; margin: 0.9em 0; font-weight: 600; }
.origin { font-size: 0.8rem; font-weight: 400; border: 1px solid #8a939d; border-radius: 0.3em; padding: 0 0.4em; white-space: nowrap; }
.origin.virtual-bench, .origin.simulated { border-color: #6d28d9; color: #5b21b6; }
table { width: 100%; border-collapse: collapse; margin: 0.7em 0 1em; font-variant-numeric: tabular-nums; break-inside: avoid; }
caption { caption-side: bottom; text-align: left; padding-top: 0.35em; }
th, td { padding: 0.22em 0.55em; border-bottom: 1px solid #dde1e6; text-align: right; vertical-align: top; }
table:not(.prose) td { white-space: nowrap; }
thead th { border-bottom-color: #59626c; vertical-align: bottom; }
tr { break-inside: avoid; }
tr > :first-child, .prose td, .prose th { text-align: left; }
tr > :first-child { padding-left: 0; overflow-wrap: anywhere; min-width: 9em; }
tr > :last-child { padding-right: 0; }
tbody th { font-weight: 400; }
figure { margin: 0.6em 0; display: flex; gap: 2%; align-items: center; break-inside: avoid; }
figure > div { flex: 1; min-width: 0; }
figure > div > svg { display: block; width: 100%; height: auto; }
dl { display: grid; grid-template-columns: 12em minmax(0, 1fr); gap: 0.1em 1em; margin: 0.4em 0; }
dt { color: #59626c; }
dd { margin: 0; }
.together { break-inside: avoid; }
@media print {
  body { font-size: 11.5px; max-width: none; margin: 0; padding: 0; }
  .origin { font-size: 9.5px; }
  .comparison { break-inside: avoid; }
}
`;
