{{>style.gp}}
# The second pair of axes is in pixels. sinebench has placed the labels on it.
left = {{frame.left}}.0; right = {{frame.right}}.0; bottom = {{frame.bottom}}.0; top = {{frame.top}}.0
set lmargin at screen left / {{width}}; set rmargin at screen right / {{width}}
set bmargin at screen bottom / {{height}}; set tmargin at screen top / {{height}}
set x2range [left:right]; set y2range [bottom:top]
set grid xtics
set border 3
set logscale x
set xrange [{{x_low}}:{{x_high}}]
set yrange [{{y_low}}:{{y_high}}]

# The y axis is in decades of error.
level(quality) = {{?in_decibels}}-quality / 20.0{{/in_decibels}}{{^in_decibels}}log10(quality){{/in_decibels}}
{{^gap}}
y(quality) = level(quality)
{{/gap}}
{{#gap}}
y(quality) = level(quality) - (level(quality) > {{low}} ? ({{high}}) - ({{low}}) - {{drawn}} : 0)
set object rectangle from graph 0, first {{low}} to graph 1, first {{low}} + {{drawn}} \
    back fillcolor rgb "#f4f6f9" fillstyle solid noborder
set label "break" at graph -0.008, first {{low}} + {{drawn}} / 2 right \
    font "sans-serif Italic,10" textcolor rgb muted
{{/gap}}

small = "sans-serif,{{font_size}}"; large = "sans-serif,{{?wide}}13{{/wide}}{{?phone}}11{{/phone}}"
set tics font small
set xtics offset 0, 0.3
set ytics offset 0.4, 0
set label "{{?in_cycles}}{{unit}}{{/in_cycles}}{{^in_cycles}}nanoseconds{{/in_cycles}} {{?latency}}per call, in a dependency chain{{/latency}}{{?throughput}}per sample{{^in_cycles}}{{^of_tones}}, over an array{{/of_tones}}{{/in_cycles}}{{/throughput}}" \
    at graph 0.5, screen (bottom - {{?wide}}40{{/wide}}{{?phone}}33{{/phone}}) / {{height}} center font large textcolor rgb ink
set label "{{?in_decibels}}SINAD in dB, higher downward{{/in_decibels}}{{^in_decibels}}maximum absolute error{{/in_decibels}}" \
    at screen 0.016, graph 0.5 center rotate by 90 font large textcolor rgb ink
heading_x = {{?wide}}left{{/wide}}{{?phone}}2.0{{/phone}}
set label "{{title}}" at screen heading_x / {{width}}, (top + {{?label}}{{?wide}}60{{/wide}}{{?phone}}57{{/phone}}{{/label}}{{^label}}42{{/label}}) / {{height}} \
    font "sans-serif Bold,{{?wide}}19{{/wide}}{{?phone}}15{{/phone}}" textcolor rgb ink
set label "lower left is better{{?has.unlabelled}}; not every point has room for a label{{/has.unlabelled}}" \
    at graph 1, screen (top + {{?wide}}18{{/wide}}{{?phone}}8{{/phone}}) / {{height}} right font small textcolor rgb muted

# Each family has a colour and a shape, so neither is needed alone.
array colour[6] = [blue, red, purple, green, ink, sky]
array shape[6] = [7, 5, 11, 9, 13, 15]
array size[6] = [1.15, 1.0, 1.1, 1.1, 0.92, 1.0]
front_style = "linewidth 2.4 linecolor rgb gold"
second_front_style = "dashtype (4, 5) linewidth 1.3 linecolor rgb muted"
spread_style = "linewidth 4 linecolor rgb '#d5dae2'"
arrow_style = "size screen 5.0 / {{width}}, 32 fixed linecolor rgb muted"
non_finite_style = "pointtype 2 pointsize 1.7 linewidth 2 linecolor rgb red"
only(wanted, value) = wanted != 0 ? value : NaN

{{>legend.gp}}

plot data index "heading" using (left):(top):(strcol(1) . {{?modelled}}": cycles are modelled, not measured"{{/modelled}}{{?simulated}}": cycles are simulated, not measured"{{/simulated}}{{^in_cycles}}(strcol(2) eq "" ? "" : ", on " . strcol(2)){{/in_cycles}}) \
        axes x2y2 with labels left offset screen (heading_x - left) / {{width}}, {{?wide}}18.0{{/wide}}{{?phone}}24.0{{/phone}} / {{height}} font large textcolor rgb muted, \
    data index "heading" using (left):(top):3 \
        axes x2y2 with labels left offset screen (heading_x - left) / {{width}}, {{?wide}}37.0{{/wide}}{{?phone}}40.0{{/phone}} / {{height}} font large textcolor rgb ink, \
    data index "points" using 3:(y($2)):($4 - $3):(0) with vectors nohead @spread_style, \
{{?has.second_front}}
    data index "reducing" using 1:(y($2)) with steps @second_front_style, \
{{/has.second_front}}
{{?has.front}}
    data index "front" using 1:(y($2)) with steps @front_style, \
{{/has.front}}
    data index "points" using (only($14, $15)):16:($17 - $15):($18 - $16) axes x2y2 \
        with vectors nohead linewidth 0.8 linecolor rgb faint, \
    data index "points" using (only($7, $9)):10:(0):({{arrow_height}} - 1) axes x2y2 with vectors @arrow_style, \
    for [family = 1:6] data index "points" using (only($5 + 1 == family, $1)):(y($2)) \
        with points pointtype shape[family] pointsize size[family] linecolor rgb colour[family], \
    for [family = 1:6] data index "points" using (only($5 + 1 == family && $6 == 1, $1)):(y($2)) \
        with points pointtype shape[family] pointsize size[family] * 0.6 linecolor rgb paper, \
{{?has.non_finite}}
    data index "points" using (only($20, $1)):(y($2)) with points @non_finite_style, \
{{/has.non_finite}}
    data index "points" using (only($11 > $8, $12)):13:19 axes x2y2 \
        with labels font "monospace,{{font_size}}" textcolor rgb muted, \
    data index "points" using (only($11 * $8, $12)):13:19 axes x2y2 \
        with labels font "monospace Bold,{{font_size}}" textcolor rgb ink
unset output
