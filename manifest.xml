<?xml version="1.0" encoding="UTF-8"?>
<OfficeApp xmlns="http://schemas.microsoft.com/office/appforoffice/1.1"
           xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
           xmlns:bt="http://schemas.microsoft.com/office/officeappbasictypes/1.0"
           xsi:type="TaskPaneApp">
  <Id>2cb9bc49-126a-4359-b73c-35765e45df25</Id>
  <!-- Office refuses versions below 1.0, so this is 1 followed by the release. -->
  <Version>1.0.1.0</Version>
  <ProviderName>Salmon Sheets</ProviderName>
  <DefaultLocale>en-US</DefaultLocale>
  <DisplayName DefaultValue="Salmon Sheets"/>
  <Description DefaultValue="Pacific salmon fishery models as formulas and task-pane analyses."/>
  <IconUrl DefaultValue="https://localhost:3000/addin/assets/icon-32.png"/>
  <HighResolutionIconUrl DefaultValue="https://localhost:3000/addin/assets/icon-64.png"/>
  <SupportUrl DefaultValue="https://localhost:3000/help/functions.html"/>
  <Hosts>
    <Host Name="Workbook"/>
  </Hosts>
  <Requirements>
    <Sets DefaultMinVersion="1.1">
      <Set Name="ExcelApi" MinVersion="1.14"/>
      <Set Name="SharedRuntime" MinVersion="1.1"/>
    </Sets>
  </Requirements>
  <DefaultSettings>
    <SourceLocation DefaultValue="https://localhost:3000/addin/taskpane.html"/>
  </DefaultSettings>
  <Permissions>ReadWriteDocument</Permissions>
  <VersionOverrides xmlns="http://schemas.microsoft.com/office/taskpaneappversionoverrides" xsi:type="VersionOverridesV1_0">
    <Hosts>
      <Host xsi:type="Workbook">
        <Runtimes>
          <Runtime resid="Page.Url" lifetime="long"/>
        </Runtimes>
        <AllFormFactors>
          <!-- No namespace, so that users type =SRR(. An empty one would stop desktop Excel from loading the add-in. -->
          <ExtensionPoint xsi:type="CustomFunctions">
            <Script>
              <SourceLocation resid="Script.Url"/>
            </Script>
            <Page>
              <SourceLocation resid="Page.Url"/>
            </Page>
            <Metadata>
              <SourceLocation resid="Metadata.Url"/>
            </Metadata>
          </ExtensionPoint>
        </AllFormFactors>
        <DesktopFormFactor>
          <GetStarted>
            <Title resid="Product.Name"/>
            <Description resid="GetStarted.Description"/>
            <LearnMoreUrl resid="Help.Url"/>
          </GetStarted>
          <FunctionFile resid="Page.Url"/>
          <ExtensionPoint xsi:type="PrimaryCommandSurface">
            <OfficeTab id="TabHome">
              <Group id="SalmonSheets.Group">
                <Label resid="Group.Label"/>
                <Icon>
                  <bt:Image size="16" resid="Icon.16"/>
                  <bt:Image size="32" resid="Icon.32"/>
                  <bt:Image size="80" resid="Icon.80"/>
                </Icon>
                <Control xsi:type="Button" id="SalmonSheets.OpenPane">
                  <Label resid="Product.Name"/>
                  <Supertip>
                    <Title resid="Product.Name"/>
                    <Description resid="Button.Description"/>
                  </Supertip>
                  <Icon>
                    <bt:Image size="16" resid="Icon.16"/>
                    <bt:Image size="32" resid="Icon.32"/>
                    <bt:Image size="80" resid="Icon.80"/>
                  </Icon>
                  <Action xsi:type="ShowTaskpane">
                    <SourceLocation resid="Page.Url"/>
                  </Action>
                </Control>
              </Group>
            </OfficeTab>
          </ExtensionPoint>
        </DesktopFormFactor>
      </Host>
    </Hosts>
    <Resources>
      <bt:Images>
        <bt:Image id="Icon.16" DefaultValue="https://localhost:3000/addin/assets/icon-16.png"/>
        <bt:Image id="Icon.32" DefaultValue="https://localhost:3000/addin/assets/icon-32.png"/>
        <bt:Image id="Icon.80" DefaultValue="https://localhost:3000/addin/assets/icon-80.png"/>
      </bt:Images>
      <bt:Urls>
        <bt:Url id="Page.Url" DefaultValue="https://localhost:3000/addin/taskpane.html"/>
        <bt:Url id="Script.Url" DefaultValue="https://localhost:3000/addin/start.js"/>
        <bt:Url id="Metadata.Url" DefaultValue="https://localhost:3000/addin/functions.json"/>
        <bt:Url id="Help.Url" DefaultValue="https://localhost:3000/help/functions.html"/>
      </bt:Urls>
      <bt:ShortStrings>
        <bt:String id="Product.Name" DefaultValue="Salmon Sheets"/>
        <bt:String id="Group.Label" DefaultValue="Fisheries"/>
      </bt:ShortStrings>
      <bt:LongStrings>
        <bt:String id="GetStarted.Description" DefaultValue="Type =MEMER(60%) in a cell, or press Salmon Sheets on the Home tab to run an analysis."/>
        <bt:String id="Button.Description" DefaultValue="Run a salmon fishery analysis, or look up a formula."/>
      </bt:LongStrings>
    </Resources>
  </VersionOverrides>
</OfficeApp>
