// The style sheet of every page. All of it is scoped to `.lecam`, so that it leaves a notebook around it alone.
#pragma once

#include <string_view>

namespace lecam::pages {

inline constexpr std::string_view style_sheet = R"css(
.lecam{--ink:#1c2733;--soft:#586574;--line:#dde3ea;--wash:#f4f6f9;--tone:#1c2733;box-sizing:border-box;max-width:980px;
 margin:0 auto;padding:40px clamp(16px,4vw,48px) 28px;background:#fff;color:var(--ink);overflow-wrap:anywhere;
 font:15px/1.5 -apple-system,"Segoe UI",Roboto,Helvetica,Arial,sans-serif;print-color-adjust:exact;
 -webkit-print-color-adjust:exact}
.lecam .ours{--tone:#1d64ad}.lecam .light{--tone:#a9c9ea}.lecam .usual{--tone:#c96a12}.lecam .over{--tone:#bf2f2f}
.lecam .other{--tone:#a7b1bd}.lecam .third{--tone:#23876b}.lecam .fourth{--tone:#8056b3}.lecam .fifth{--tone:#c2477f}
.lecam .sixth{--tone:#8f8a1f}.lecam .later{--tone:#fbeccf}.lecam .spare{--tone:#bfe3d4}.lecam .bare{--tone:#e9edf2}
.lecam p{margin:0 0 12px;max-width:46em}
.lecam .subject{margin:0;color:#1d64ad;font-size:13px;font-weight:700;letter-spacing:.08em;text-transform:uppercase}
.lecam h1{margin:4px 0 10px;font-size:30px;line-height:1.2;font-weight:700;letter-spacing:-.01em}
.lecam h2{margin:38px 0 10px;padding-top:18px;border-top:1px solid var(--line);font-size:19px;break-after:avoid}
.lecam .lead{font-size:17px;color:var(--soft)}
.lecam .aside,.lecam footer{margin-top:10px;font-size:13px;color:var(--soft)}
.lecam footer{margin-top:36px}
.lecam .caption{margin:16px 0 0;font-size:13px;font-weight:600;break-after:avoid}
.lecam .warning{max-width:none;margin:16px 0 0;padding:10px 14px;border-left:4px solid #d99114;background:#fdf6e7}
.lecam bdi{color:var(--ink)}.lecam .list{margin-bottom:12px}
.lecam .tiles{display:grid;grid-template-columns:repeat(auto-fit,minmax(150px,1fr));gap:12px;margin-top:22px}
.lecam .tiles div{padding:14px 16px;border-radius:8px;background:var(--wash)}
.lecam .tiles div:first-child{background:#1d64ad;color:#fff;--soft:#e2edf9}
.lecam .tiles span,.lecam .tiles small{display:block;font-size:13px;line-height:1.35;color:var(--soft)}
.lecam .tiles b{display:block;font-size:27px;line-height:1.35}
.lecam .scroll{overflow-x:auto;margin-bottom:10px}
.lecam table{width:100%;border-collapse:collapse;table-layout:auto;font-size:14px;font-variant-numeric:tabular-nums}
.lecam tr{break-inside:avoid;background:none}
.lecam th,.lecam td{padding:7px 14px 7px 0;border-bottom:1px solid var(--line);text-align:left;vertical-align:middle}
.lecam th{font-size:12px;line-height:1.3;color:var(--soft);vertical-align:bottom;overflow-wrap:normal}
.lecam .number{text-align:right}.lecam td.number{white-space:nowrap}
.lecam td.wide{width:26%;min-width:130px}.lecam td.text{min-width:6em}.lecam td small{color:var(--soft);font-size:12px}
.lecam td b.over{color:var(--tone)}.lecam td.name{overflow-wrap:break-word;max-width:11em}
.lecam .whole{white-space:nowrap}.lecam details{display:inline}.lecam details[open]{display:block}
.lecam summary{display:inline;color:#1d64ad;cursor:pointer;white-space:nowrap}
.lecam .track{position:relative;height:16px;border-radius:2px;background:#e9edf2;overflow:hidden}
.lecam .track i{position:absolute;left:0;height:100%;background:var(--tone)}
.lecam .track i.part{position:static;float:left;box-shadow:inset -1px 0 #fff}
.lecam .track i.end{box-sizing:border-box;background:none;border-right:2px solid var(--ink)}
.lecam .legend{max-width:none;margin:8px 0;font-size:13px;color:var(--soft)}
.lecam .legend span,.lecam td span{display:inline-block;margin-right:18px}
.lecam span i{display:inline-block;width:11px;height:11px;margin-right:6px;border-radius:2px;background:var(--tone)}
.lecam span i.end{width:2px}
.lecam dl{display:grid;grid-template-columns:max-content 1fr;gap:10px 24px;margin:0;break-inside:avoid}
.lecam dt{float:none;width:auto;font-weight:700}.lecam dd{float:none;width:auto;margin:0;max-width:46em}
.lecam svg{display:block;width:100%;height:auto;break-inside:avoid}
.lecam .chart,.lecam .map{min-width:620px}.lecam .map{border-radius:8px;background:var(--wash)}
.lecam .history{width:150px;height:30px}.lecam .history .curve{stroke-width:1}.lecam .history .limit{stroke-width:.7}
.lecam text{font-size:13px;fill:var(--soft)}
.lecam .label{font-weight:700;fill:var(--tone);stroke:#fff;stroke-width:4px;stroke-linejoin:round;paint-order:stroke}
.lecam rect,.lecam circle{fill:var(--tone)}.lecam circle{stroke:#fff;stroke-width:1.5}
.lecam .curve{fill:none;stroke:var(--tone);stroke-width:2.5;stroke-linejoin:round;stroke-linecap:round}
.lecam .map .curve{stroke-width:4}.lecam .rule{stroke:var(--line)}.lecam .axis{stroke:var(--soft)}
.lecam .limit{stroke:var(--ink);stroke-width:1.3;stroke-dasharray:5 4}
.lecam .streets{fill:none;stroke:#c3ccd7;stroke-width:1.2;stroke-linecap:round}.lecam .streets.dots{stroke-width:3}
@media (max-width:560px){.lecam h1{font-size:24px}.lecam dl{display:block}.lecam dd{margin-bottom:10px}}
@media print{.lecam{padding:0;font-size:13px}.lecam table{font-size:11px}.lecam .scroll{overflow:visible}}
)css";

}  // namespace lecam::pages
