CREATE OR REPLACE VIEW verdicts AS
{{verdicts true}};
