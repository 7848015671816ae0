<PAMDataset>
  <PAMRasterBand band="1">
    <Description>dominant</Description>
    <CategoryNames>
      <Category></Category>
      <Category>material 3</Category>
      <Category>material 4</Category>
      <Category>material 7</Category>
    </CategoryNames>
    <GDALRasterAttributeTable tableType="thematic">
      <FieldDefn index="0">
        <Name>Value</Name>
        <Type>0</Type>
        <Usage>5</Usage>
      </FieldDefn>
      <FieldDefn index="1">
        <Name>Material</Name>
        <Type>2</Type>
        <Usage>2</Usage>
      </FieldDefn>
      <Row index="0">
        <F>1</F>
        <F>material 3</F>
      </Row>
      <Row index="1">
        <F>2</F>
        <F>material 4</F>
      </Row>
      <Row index="2">
        <F>3</F>
        <F>material 7</F>
      </Row>
    </GDALRasterAttributeTable>
  </PAMRasterBand>
</PAMDataset>
