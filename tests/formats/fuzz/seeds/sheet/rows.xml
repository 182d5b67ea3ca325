<si><r><t>*</t></r><rPh><t>_x0041_</t></rPh></si><row r="2"><c r="A2" t="s"><v>0</v></c><c s="4"><v>1</v></c><c t="inlineStr"><is><t>FFFF</t></is></c><c s="0"><f>A1</f><v>2</v></c></row>
