CREATE TABLE token_times (
  "userId" uuid PRIMARY KEY REFERENCES users ON DELETE CASCADE,
  "issuedAt" timestamptz(3) NOT NULL
);

-- Finds whom a user shares a private group with, however much they have bought. A purchase never writes to it.
CREATE INDEX private_places ON members ("userId", "groupId") WHERE kind <> 'PURCHASE' AND status = 'ACTIVE';
