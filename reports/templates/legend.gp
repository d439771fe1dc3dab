# The legend, in rows under the plot.
entry = 0
key_x(dx) = ({{?wide}}left + entry % 5 * 192{{/wide}}{{?phone}}2 + entry % 2 * 172{{/phone}} + dx) / {{width}}.0
key_y(dy) = (bottom - {{?wide}}76 - entry / 5 * 20{{/wide}}{{?phone}}58 - entry / 2 * 16{{/phone}} + dy) / {{height}}.0
key_point = "set label at screen key_x(10), key_y(0) point"
key_line = "set arrow from screen key_x(0), key_y(0) to screen key_x(20), key_y(0) nohead"
key_text = "at screen key_x(26), key_y(0) font small textcolor rgb ink; entry = entry + 1"
{{?has.radians}}
@key_point pointtype shape[1] linecolor rgb colour[1]; set label "f32{{^of_tones}}, radians{{/of_tones}}" @key_text
{{/has.radians}}
{{?has.turns}}
@key_point pointtype shape[2] linecolor rgb colour[2]; set label "f32, turns or other unit" @key_text
{{/has.turns}}
{{?has.double}}
@key_point pointtype shape[3] linecolor rgb colour[3]; set label "f64" @key_text
{{/has.double}}
{{?has.fixed}}
@key_point pointtype shape[4] linecolor rgb colour[4]; set label "fixed point" @key_text
{{/has.fixed}}
{{?has.array}}
@key_point pointtype shape[5] linecolor rgb colour[5]; set label "f32, arrays only" @key_text
{{/has.array}}
{{?has.half}}
@key_point pointtype shape[6] linecolor rgb colour[6]; set label "f16" @key_text
{{/has.half}}
{{?has.hollow}}
@key_point pointtype 6 linecolor rgb ink; set label "hollow: {{?of_tones}}off pitch, unsteady{{/of_tones}}{{^of_tones}}no range reduction{{/of_tones}}" @key_text
{{/has.hollow}}
{{?has.non_finite}}
@key_point pointtype 2 linewidth 2 linecolor rgb red; set label "returns NaN or infinity" @key_text
{{/has.non_finite}}
{{?has.sampled}}
set arrow from screen key_x(10), key_y(-6) to screen key_x(10), key_y(6) @arrow_style
set label "sampled: a lower bound" @key_text
{{/has.sampled}}
{{?has.spread}}
@key_line @spread_style; set label "{{?modelled}}range of the model{{/modelled}}{{?simulated}}range over the inputs{{/simulated}}{{^in_cycles}}spread of the timings{{/in_cycles}}" @key_text
{{/has.spread}}
@key_line @front_style; set label "Pareto front" @key_text
{{?has.second_front}}
@key_line @second_front_style; set label "front {{?of_tones}}of the steady ones{{/of_tones}}{{^of_tones}}with range reduction{{/of_tones}}" @key_text
{{/has.second_front}}
