<PAMDataset>
  <PAMRasterBand band="1">
    <Metadata>
      <MDI key="STATISTICS_MAXIMUM">820</MDI>
      <MDI key="STATISTICS_MEAN">626.01292016463</MDI>
      <MDI key="STATISTICS_MINIMUM">400</MDI>
      <MDI key="STATISTICS_STDDEV">79.371643498139</MDI>
      <MDI key="STATISTICS_VALID_PERCENT">100</MDI>
    </Metadata>
  </PAMRasterBand>
</PAMDataset>
