CREATE TABLE orders (
  id integer NOT NULL,
  date date,
  city varchar(30),
  status text CHECK (status IN ('open', 'sent', 'closed')),
  quantity smallint CHECK (quantity BETWEEN 1 AND 99),
  price numeric(6, 2) CHECK (price >= 0),
  paid boolean,
  note varchar(80)
);
