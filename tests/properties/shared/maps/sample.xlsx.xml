<worksheet><sheetData>
<row r="1"><c r="A1" t="inlineStr"><is><t>name</t></is></c><c r="B1" t="inlineStr"><is><t>lat</t></is></c><c r="C1" t="inlineStr"><is><t>lon</t></is></c><c r="D1" t="inlineStr"><is><t>WKT</t></is></c></row>
<row r="2"><c r="A2" t="inlineStr"><is><t>dock</t></is></c><c r="B2"><v>48.01</v></c><c r="C2"><v>8.1</v></c></row>
<row r="3"><c r="A3" t="inlineStr"><is><t>main</t></is></c><c r="D3" t="inlineStr"><is><t>LINESTRING (8 48, 8.1 48, 8.2 48.1)</t></is></c></row>
</sheetData></worksheet>
