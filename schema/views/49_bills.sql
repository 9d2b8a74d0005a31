CREATE OR REPLACE VIEW closings AS
SELECT month, paymaster, toString(action) AS action, stamp AS done_at, reason FROM closing_rows;
