CREATE TABLE orders (
  id bigint NOT NULL CHECK (id >= 1),
  date date CHECK (date >= '2000-01-01'),
  city varchar(30) CHECK (length(city) >= 2),
  status text CHECK (status IN ('open', 'sent', 'closed')),
  quantity smallint CHECK (quantity BETWEEN 1 AND 99),
  price numeric(6,2) CHECK (price >= 0 AND price < 5000),
  paid boolean,
  note varchar(80)
);
