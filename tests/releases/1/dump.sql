SET statement_timeout = 0;
SET lock_timeout = 0;
SET idle_in_transaction_session_timeout = 0;
SET client_encoding = 'UTF8';
SET standard_conforming_strings = on;
SELECT pg_catalog.set_config('search_path', '', false);
SET check_function_bodies = false;
SET xmloption = content;
SET client_min_messages = warning;
SET row_security = off;
CREATE TYPE public."AccountKind" AS ENUM (
    'WALLET',
    'ESCROW'
);
CREATE TYPE public."CheckoutStatus" AS ENUM (
    'PENDING_PAYMENT',
    'PAYMENT_COMPLETED',
    'CANCELLED'
);
CREATE TYPE public."GroupStatus" AS ENUM (
    'OPEN',
    'INACTIVE',
    'COMPLETED',
    'FAILED',
    'DELETED'
);
CREATE TYPE public."LedgerEntryType" AS ENUM (
    'CREDIT',
    'DEBIT',
    'PAYMENT',
    'REFUND',
    'SALE',
    'TRANSFER'
);
CREATE TYPE public."MemberRole" AS ENUM (
    'ADMIN',
    'MEMBER'
);
CREATE TYPE public."MemberStatus" AS ENUM (
    'ACTIVE',
    'INACTIVE',
    'LEFT',
    'REMOVED',
    'TRANSFERRED_OUT',
    'REFUNDED'
);
CREATE TYPE public."OrderBilling" AS ENUM (
    'HOST_PAYS',
    'EACH_PAYS'
);
CREATE TYPE public."OrderStatus" AS ENUM (
    'PAID',
    'FULFILLED',
    'CANCELLED'
);
CREATE TYPE public."OrderType" AS ENUM (
    'DELIVERY',
    'PICKUP'
);
CREATE TYPE public."PaymentMethod" AS ENUM (
    'WALLET',
    'CASH'
);
CREATE TYPE public."Recurrence" AS ENUM (
    'WEEKLY',
    'MONTHLY',
    'YEARLY'
);
CREATE TYPE public."SplitMode" AS ENUM (
    'EQUAL',
    'EXACT',
    'PERCENT',
    'SHARES'
);
CREATE TYPE public."UnfilledChoice" AS ENUM (
    'REFUND',
    'MOVE'
);
CREATE FUNCTION public.count_user_edit() RETURNS trigger
    LANGUAGE plpgsql
    AS $$
BEGIN
  UPDATE user_edits SET count = count + 1;
  RETURN NULL;
END $$;
CREATE FUNCTION public.refuse_change() RETURNS trigger
    LANGUAGE plpgsql
    AS $$
BEGIN
  RAISE EXCEPTION '% is append-only', TG_TABLE_NAME;
END $$;
SET default_tablespace = '';
SET default_table_access_method = heap;
CREATE TABLE public._prisma_migrations (
    id character varying(36) NOT NULL,
    checksum character varying(64) NOT NULL,
    finished_at timestamp with time zone,
    migration_name character varying(255) NOT NULL,
    logs text,
    rolled_back_at timestamp with time zone,
    started_at timestamp with time zone DEFAULT now() NOT NULL,
    applied_steps_count integer DEFAULT 0 NOT NULL
);
CREATE TABLE public.accounts (
    "ownerId" uuid NOT NULL,
    currency text NOT NULL COLLATE pg_catalog."C",
    kind public."AccountKind" NOT NULL,
    "balanceMinor" bigint NOT NULL,
    CONSTRAINT no_negative_balance CHECK (("balanceMinor" >= 0))
)
WITH (fillfactor='70');
CREATE TABLE public.addresses (
    id uuid NOT NULL,
    "userId" uuid NOT NULL,
    line1 text NOT NULL,
    line2 text,
    city text NOT NULL,
    "postalCode" text,
    country text NOT NULL,
    "isActive" boolean NOT NULL
);
CREATE TABLE public.cart_items (
    id uuid NOT NULL,
    "groupId" uuid NOT NULL,
    "userId" uuid NOT NULL,
    "productId" uuid NOT NULL,
    "productName" text NOT NULL,
    currency text NOT NULL,
    "unitPriceMinor" bigint NOT NULL,
    quantity integer NOT NULL,
    note text,
    "createdAt" timestamp(3) with time zone NOT NULL,
    "updatedAt" timestamp(3) with time zone NOT NULL,
    "removedAt" timestamp(3) with time zone,
    CONSTRAINT cart_items_quantity_check CHECK ((quantity > 0)),
    CONSTRAINT "cart_items_unitPriceMinor_check" CHECK (("unitPriceMinor" >= 0))
);
CREATE TABLE public.cart_shares (
    "groupId" uuid NOT NULL,
    "userId" uuid NOT NULL,
    "amountMinor" bigint NOT NULL,
    CONSTRAINT "cart_shares_amountMinor_check" CHECK (("amountMinor" > 0))
);
CREATE TABLE public.carts (
    "groupId" uuid NOT NULL,
    "shopId" uuid NOT NULL,
    currency text NOT NULL,
    billing public."OrderBilling" NOT NULL,
    "openingFeeMinor" bigint NOT NULL,
    "spendingLimitMinor" bigint,
    "closesAt" timestamp(3) with time zone,
    "isLocked" boolean NOT NULL,
    "orderId" uuid,
    CONSTRAINT "carts_openingFeeMinor_check" CHECK (("openingFeeMinor" >= 0)),
    CONSTRAINT "carts_spendingLimitMinor_check" CHECK (("spendingLimitMinor" > 0)),
    CONSTRAINT placed_cart_is_locked CHECK ((("orderId" IS NULL) OR "isLocked"))
);
CREATE TABLE public.checkout_sessions (
    id uuid NOT NULL,
    "userId" uuid NOT NULL,
    "productId" uuid NOT NULL,
    "groupId" uuid,
    "memberId" uuid,
    status public."CheckoutStatus" NOT NULL,
    quantity integer NOT NULL,
    currency text NOT NULL,
    "unitPriceMinor" bigint NOT NULL,
    "addressId" uuid,
    "ifUnfilled" public."UnfilledChoice",
    "expiresAt" timestamp(3) with time zone NOT NULL,
    "paidAt" timestamp(3) with time zone,
    "transactionId" uuid,
    CONSTRAINT checkout_sessions_quantity_check CHECK ((quantity > 0)),
    CONSTRAINT payment_is_recorded CHECK ((num_nonnulls("memberId", "paidAt", "transactionId") =
CASE status
    WHEN 'PAYMENT_COMPLETED'::public."CheckoutStatus" THEN 3
    ELSE 0
END))
);
CREATE TABLE public.expense_balances (
    "memberId" uuid NOT NULL,
    currency text NOT NULL COLLATE pg_catalog."C",
    "groupId" uuid NOT NULL,
    "balanceMinor" bigint NOT NULL,
    "oddUnits" integer NOT NULL
)
WITH (fillfactor='70');
CREATE TABLE public.expense_groups (
    id uuid NOT NULL,
    currency text NOT NULL
);
CREATE TABLE public.expense_imported_names (
    "groupId" uuid NOT NULL,
    name text NOT NULL COLLATE pg_catalog."C",
    "memberId" uuid NOT NULL
);
CREATE TABLE public.expense_payments (
    id uuid NOT NULL,
    "groupId" uuid NOT NULL,
    "fromMemberId" uuid NOT NULL,
    "toMemberId" uuid NOT NULL,
    date date NOT NULL,
    currency text NOT NULL COLLATE pg_catalog."C",
    "amountMinor" bigint NOT NULL,
    "importKey" text,
    "createdById" uuid NOT NULL,
    "createdAt" timestamp(3) with time zone NOT NULL,
    "deletedAt" timestamp(3) with time zone,
    CONSTRAINT "expense_payments_amountMinor_check" CHECK (("amountMinor" > 0)),
    CONSTRAINT paid_to_another CHECK (("fromMemberId" <> "toMemberId"))
);
CREATE TABLE public.expense_series (
    id uuid NOT NULL,
    "groupId" uuid NOT NULL,
    repeat public."Recurrence" NOT NULL,
    "anchorDate" date NOT NULL,
    "anchorOccurrence" integer NOT NULL,
    "lastOccurrence" integer NOT NULL,
    "nextDate" date,
    CONSTRAINT anchor_has_occurred CHECK ((("anchorOccurrence" >= 0) AND ("anchorOccurrence" <= "lastOccurrence")))
);
CREATE TABLE public.expense_totals (
    "groupId" uuid NOT NULL,
    currency text NOT NULL COLLATE pg_catalog."C",
    "spentMinor" bigint NOT NULL,
    "expenseCount" integer NOT NULL,
    "keptPlan" jsonb,
    CONSTRAINT "expense_totals_expenseCount_check" CHECK (("expenseCount" >= 0))
)
WITH (fillfactor='70');
CREATE TABLE public.expenses (
    id uuid NOT NULL,
    "groupId" uuid NOT NULL,
    description text NOT NULL,
    "searchText" text NOT NULL,
    category text,
    date date NOT NULL,
    currency text NOT NULL COLLATE pg_catalog."C",
    "amountMinor" bigint NOT NULL,
    "splitMode" public."SplitMode" NOT NULL,
    "paidBy" jsonb NOT NULL,
    "owedBy" jsonb NOT NULL,
    "seriesId" uuid,
    occurrence integer,
    "orderId" uuid,
    "importKey" text,
    "createdById" uuid NOT NULL,
    "createdAt" timestamp(3) with time zone NOT NULL,
    "updatedAt" timestamp(3) with time zone NOT NULL,
    "deletedAt" timestamp(3) with time zone,
    CONSTRAINT "expenses_amountMinor_check" CHECK (("amountMinor" <> 0)),
    CONSTRAINT "expenses_owedBy_check" CHECK ((jsonb_array_length("owedBy") > 0)),
    CONSTRAINT "expenses_paidBy_check" CHECK ((jsonb_array_length("paidBy") > 0)),
    CONSTRAINT occurrences_are_numbered CHECK ((("seriesId" IS NULL) = (occurrence IS NULL)))
);
CREATE TABLE public.group_events (
    "groupId" uuid NOT NULL,
    version integer NOT NULL,
    id uuid NOT NULL,
    type text NOT NULL,
    "actorId" uuid,
    "subjectId" uuid,
    "occurredAt" timestamp(3) with time zone NOT NULL
);
CREATE TABLE public.groups (
    id uuid NOT NULL,
    kind text NOT NULL,
    name text NOT NULL,
    description text,
    "imageUrl" text,
    code text COLLATE pg_catalog."C",
    status public."GroupStatus" NOT NULL,
    version integer NOT NULL,
    "schoolId" text,
    "maxMembers" integer,
    "memberCount" integer NOT NULL,
    "lastPosition" integer NOT NULL,
    "createdById" uuid NOT NULL,
    "createdAt" timestamp(3) with time zone NOT NULL,
    "updatedAt" timestamp(3) with time zone NOT NULL,
    "deletedAt" timestamp(3) with time zone,
    "deletedById" uuid,
    "deletionReason" text,
    CONSTRAINT deletion_is_recorded CHECK (((status = 'DELETED'::public."GroupStatus") = ("deletedAt" IS NOT NULL))),
    CONSTRAINT "groups_memberCount_check" CHECK (("memberCount" >= 0)),
    CONSTRAINT members_within_cap CHECK (("memberCount" <= "maxMembers"))
)
WITH (fillfactor='85');
CREATE TABLE public.idempotency_keys (
    scope text NOT NULL COLLATE pg_catalog."C",
    operation text NOT NULL COLLATE pg_catalog."C",
    key text NOT NULL COLLATE pg_catalog."C",
    "inputHash" text NOT NULL,
    "resultId" text NOT NULL,
    "createdAt" timestamp(3) with time zone NOT NULL
);
CREATE TABLE public.invitations (
    id uuid NOT NULL,
    "groupId" uuid NOT NULL,
    "groupVersion" integer NOT NULL,
    "inviterId" uuid NOT NULL,
    "tokenHash" text NOT NULL,
    "inviteeEmail" text,
    "guestMemberId" uuid,
    role public."MemberRole" NOT NULL,
    "maxUses" integer NOT NULL,
    uses integer NOT NULL,
    "expiresAt" timestamp(3) with time zone NOT NULL,
    "acceptedAt" timestamp(3) with time zone,
    "revokedAt" timestamp(3) with time zone,
    "createdAt" timestamp(3) with time zone NOT NULL,
    CONSTRAINT uses_within_limit CHECK (((uses >= 0) AND (uses <= "maxUses")))
);
CREATE TABLE public.ledger_entries (
    id bigint NOT NULL,
    "transactionId" uuid NOT NULL,
    "ownerId" uuid,
    currency text NOT NULL COLLATE pg_catalog."C",
    type public."LedgerEntryType" NOT NULL,
    "amountMinor" bigint NOT NULL,
    "groupId" uuid,
    note text,
    "createdAt" timestamp(3) with time zone NOT NULL,
    CONSTRAINT "ledger_entries_amountMinor_check" CHECK (("amountMinor" <> 0))
);
CREATE SEQUENCE public.ledger_entries_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE public.ledger_entries_id_seq OWNED BY public.ledger_entries.id;
CREATE TABLE public.members (
    id uuid NOT NULL,
    "groupId" uuid NOT NULL,
    kind text NOT NULL,
    "userId" uuid NOT NULL,
    role public."MemberRole" NOT NULL,
    status public."MemberStatus" NOT NULL,
    "position" integer NOT NULL,
    "isGuest" boolean NOT NULL,
    "suppliedEmail" text,
    "accessEndedVersion" integer,
    "joinedAt" timestamp(3) with time zone NOT NULL
);
CREATE TABLE public.order_lines (
    id uuid NOT NULL,
    "orderId" uuid NOT NULL,
    "productId" uuid NOT NULL,
    "productName" text NOT NULL,
    currency text NOT NULL,
    "unitPriceMinor" bigint NOT NULL,
    quantity integer NOT NULL,
    "orderedById" uuid NOT NULL,
    note text,
    CONSTRAINT order_lines_quantity_check CHECK ((quantity > 0))
);
CREATE TABLE public.order_payments (
    "orderId" uuid NOT NULL,
    "userId" uuid NOT NULL,
    "amountMinor" bigint NOT NULL,
    CONSTRAINT "order_payments_amountMinor_check" CHECK (("amountMinor" > 0))
);
CREATE TABLE public.orders (
    id uuid NOT NULL,
    "groupId" uuid NOT NULL,
    "userId" uuid NOT NULL,
    "shopId" uuid NOT NULL,
    type public."OrderType" NOT NULL,
    status public."OrderStatus" NOT NULL,
    "paymentMethod" public."PaymentMethod" NOT NULL,
    "addressId" uuid,
    "isSharedWithGroup" boolean NOT NULL,
    currency text NOT NULL,
    "subtotalMinor" bigint NOT NULL,
    "deliveryFeeMinor" bigint NOT NULL,
    "discountMinor" bigint NOT NULL,
    "totalMinor" bigint NOT NULL,
    "createdAt" timestamp(3) with time zone NOT NULL,
    "cancelledAt" timestamp(3) with time zone,
    "cancelReason" text,
    CONSTRAINT "orders_totalMinor_check" CHECK (("totalMinor" >= 0)),
    CONSTRAINT total_adds_up CHECK (("totalMinor" = (("subtotalMinor" + "deliveryFeeMinor") - "discountMinor")))
);
CREATE TABLE public.products (
    id uuid NOT NULL,
    "shopId" uuid NOT NULL,
    name text NOT NULL,
    "imageUrl" text,
    currency text NOT NULL,
    "priceMinor" bigint NOT NULL,
    "isAvailable" boolean NOT NULL,
    "stockOnHand" integer,
    "stockHeld" integer NOT NULL,
    "groupPriceMinor" bigint,
    "groupSize" integer,
    "timeLimitHours" double precision,
    "maxPerCustomer" integer,
    CONSTRAINT group_price_within_price CHECK ((("groupPriceMinor" >= 1) AND ("groupPriceMinor" <= "priceMinor"))),
    CONSTRAINT holds_within_stock CHECK ((("stockHeld" >= 0) AND ("stockHeld" <= COALESCE("stockOnHand", 0)))),
    CONSTRAINT "products_groupSize_check" CHECK (("groupSize" >= 2)),
    CONSTRAINT "products_priceMinor_check" CHECK (("priceMinor" >= 0)),
    CONSTRAINT whole_group_terms CHECK ((num_nulls("groupPriceMinor", "groupSize", "timeLimitHours") = ANY (ARRAY[0, 3])))
);
CREATE TABLE public.purchase_groups (
    "groupId" uuid NOT NULL,
    "productId" uuid NOT NULL,
    "shopId" uuid NOT NULL,
    currency text NOT NULL,
    "regularPriceMinor" bigint NOT NULL,
    "groupPriceMinor" bigint NOT NULL,
    "totalSeats" integer NOT NULL,
    "maxPerCustomer" integer,
    "durationHours" double precision NOT NULL,
    "expiresAt" timestamp(3) with time zone NOT NULL,
    "seatsOccupied" integer NOT NULL,
    "participantCount" integer NOT NULL,
    "closedAt" timestamp(3) with time zone,
    "openName" text COLLATE pg_catalog."C",
    CONSTRAINT named_while_open CHECK ((("openName" IS NULL) = ("closedAt" IS NOT NULL))),
    CONSTRAINT "purchase_groups_groupPriceMinor_check" CHECK (("groupPriceMinor" > 0)),
    CONSTRAINT seats_within_size CHECK ((("seatsOccupied" >= 0) AND ("seatsOccupied" <= "totalSeats")))
);
CREATE TABLE public.purchase_members (
    "memberId" uuid NOT NULL,
    quantity integer NOT NULL,
    "totalPaidMinor" bigint NOT NULL,
    "purchaseCount" integer NOT NULL,
    "hasTransferred" boolean NOT NULL,
    "checkoutSessionId" uuid NOT NULL,
    "addressId" uuid,
    "ifUnfilled" public."UnfilledChoice" NOT NULL,
    CONSTRAINT purchase_members_quantity_check CHECK ((quantity >= 0))
)
WITH (fillfactor='85');
CREATE TABLE public.roster_entries (
    "memberId" uuid NOT NULL,
    "groupId" uuid NOT NULL,
    "sourceId" text,
    username text,
    email text,
    "nameKey" text
);
CREATE TABLE public.seat_transfers (
    id uuid NOT NULL,
    "fromGroupId" uuid NOT NULL,
    "fromMemberId" uuid NOT NULL,
    "toGroupId" uuid NOT NULL,
    "toMemberId" uuid NOT NULL,
    quantity integer NOT NULL,
    reason text NOT NULL,
    "transferredAt" timestamp(3) with time zone NOT NULL,
    CONSTRAINT seat_transfers_quantity_check CHECK ((quantity > 0))
);
CREATE TABLE public.shops (
    id uuid NOT NULL,
    "ownerId" uuid NOT NULL,
    name text NOT NULL,
    "logoUrl" text,
    currency text NOT NULL,
    "deliveryFeeMinor" bigint NOT NULL,
    "maxDiscountMinor" bigint NOT NULL,
    CONSTRAINT "shops_deliveryFeeMinor_check" CHECK (("deliveryFeeMinor" >= 0)),
    CONSTRAINT "shops_maxDiscountMinor_check" CHECK (("maxDiscountMinor" >= 0))
);
CREATE TABLE public.user_edits (
    id boolean NOT NULL,
    count bigint NOT NULL,
    CONSTRAINT user_edits_id_check CHECK (id)
);
CREATE TABLE public.users (
    id uuid NOT NULL,
    "externalId" text,
    username text NOT NULL,
    name text,
    "firstName" text,
    "lastName" text,
    "avatarUrl" text,
    email text,
    "emailVerified" boolean NOT NULL,
    "schoolId" text,
    "createdAt" timestamp(3) with time zone NOT NULL
);
CREATE TABLE public.webhook_cursors (
    "groupId" uuid NOT NULL,
    "newestVersion" integer NOT NULL,
    "doneVersion" integer DEFAULT 0 NOT NULL,
    "dueAt" timestamp(3) with time zone,
    "claimId" uuid,
    attempts integer DEFAULT 0 NOT NULL,
    "failingSince" timestamp(3) with time zone,
    CONSTRAINT done_within_newest CHECK ((("doneVersion" >= 0) AND ("doneVersion" <= "newestVersion"))),
    CONSTRAINT due_while_behind CHECK ((("dueAt" IS NOT NULL) = ("doneVersion" < "newestVersion")))
);
CREATE TABLE public.webhook_failures (
    "groupId" uuid NOT NULL,
    version integer NOT NULL,
    attempts integer NOT NULL,
    reason text NOT NULL,
    "gaveUpAt" timestamp(3) with time zone NOT NULL
);
ALTER TABLE ONLY public.ledger_entries ALTER COLUMN id SET DEFAULT nextval('public.ledger_entries_id_seq'::regclass);
INSERT INTO public._prisma_migrations VALUES
	('c4260eb7-7675-4a0f-bbeb-c74b8b34918a', '47fb3f86de575a720968ea6338de87d7b5959c491c2d6429f0e726fb5d6fc537', '2026-12-21 16:31:04.250095+00', '0001_foundation', NULL, NULL, '2026-12-21 16:31:04.250095+00', 1),
	('b10b3056-ea9c-4acf-a1d4-115d67119bc7', 'c1e07e3ee0e10fe57c7c75e472ee5664e066a3e682fbd75f7e37d04a2dd7ec29', '2026-12-21 16:31:04.250095+00', '0002_purchase', NULL, NULL, '2026-12-21 16:31:04.250095+00', 1),
	('44b6b385-81a8-4b2b-9781-733c033bd109', '8f488263afcb4031a24934611e1dc5b330880032570a5098a8947ddac7bed094', '2026-12-21 16:31:04.250095+00', '0003_class', NULL, NULL, '2026-12-21 16:31:04.250095+00', 1),
	('dcba568c-617a-4604-9181-84322a28783d', '74758db0eb9944254b3ac4c61edcc4b38f6b4372251a0436a647d2375a7e9778', '2026-12-21 16:31:04.250095+00', '0004_order', NULL, NULL, '2026-12-21 16:31:04.250095+00', 1),
	('3791e857-6d42-48e3-8f6e-42b0601eda22', 'c4b7bddf4e8b27f2f1d20cbfddf95420a33e6e7088cbb08fdc56d1644843f48d', '2026-12-21 16:31:04.250095+00', '0005_expense', NULL, NULL, '2026-12-21 16:31:04.250095+00', 1),
	('f43bece6-388b-4ec1-854d-02186bec23ed', '69973b8d4cbc8b35f33df4e18db218dcb273d1dfa13010186f22968d3095ab9c', '2026-12-21 16:31:04.250095+00', '0006_webhooks', NULL, NULL, '2026-12-21 16:31:04.250095+00', 1);
INSERT INTO public.accounts VALUES
	('01a29971-40ee-71ae-883b-1c47a31108d4', 'USD', 'WALLET', 100000),
	('01a29971-40a4-7376-8528-6161cffd5b5f', 'JPY', 'WALLET', 4700),
	('01a29971-4239-7073-bb4f-cec623b0de8a', 'USD', 'ESCROW', 0),
	('01a29971-42d2-731d-9789-b8d82677dd91', 'USD', 'ESCROW', 0),
	('01a29971-430d-7367-98ee-601f417c9805', 'USD', 'ESCROW', 0),
	('01a29971-406e-7258-b2c7-4f4f4f7cf9d3', 'USD', 'WALLET', 27050),
	('01a29971-40a4-7376-8528-6161cffd5b5f', 'USD', 'WALLET', 66983),
	('01a29971-40cc-706c-8135-ae5e752241a3', 'USD', 'WALLET', 89967),
	('01a29971-609b-7185-93b7-d01692a182c6', 'USD', 'ESCROW', 0),
	('01a29971-6088-73e8-8e2c-069eba7b9c6e', 'USD', 'ESCROW', 24000),
	('01a29971-60c0-714f-af34-5a945a4b33fb', 'USD', 'ESCROW', 8000),
	('01a29971-40d7-7145-9b68-67e26748bc5e', 'USD', 'WALLET', 84000);
INSERT INTO public.addresses VALUES
	('01a29971-4213-733e-86ee-0011f1465635', '01a29971-40a4-7376-8528-6161cffd5b5f', '1 Harbour Road', NULL, 'Mombasa', NULL, 'KE', true),
	('01a29971-421f-7386-913e-f23863a6f927', '01a29971-40a4-7376-8528-6161cffd5b5f', '1 Harbour Road', NULL, 'Mombasa', NULL, 'KE', false);
INSERT INTO public.cart_items VALUES
	('01a29971-5141-71ab-81a3-64500d6ed684', '01a29971-5122-72ff-bb45-f3768237a71c', '01a29971-40a4-7376-8528-6161cffd5b5f', '01a29971-41f9-718d-a131-4a8916a073f3', 'Crêpes', 'USD', 950, 1, 'No sugar', '2027-01-01 17:31:10.14+00', '2027-01-01 17:31:10.14+00', NULL),
	('01a29971-5155-70f5-a822-ac9f73b317f3', '01a29971-5122-72ff-bb45-f3768237a71c', '01a29971-40cc-706c-8135-ae5e752241a3', '01a29971-41f9-718d-a131-4a8916a073f3', 'Crêpes', 'USD', 950, 2, NULL, '2027-01-01 17:31:10.159+00', '2027-01-01 17:31:10.159+00', NULL),
	('01a29971-51b2-70c2-9970-b2eefec5e020', '01a29971-5183-70fa-ac2e-953a4d7af4e4', '01a29971-40a4-7376-8528-6161cffd5b5f', '01a29971-41f9-718d-a131-4a8916a073f3', 'Crêpes', 'USD', 950, 1, 'No sugar', '2027-01-01 17:31:10.253+00', '2027-01-01 17:31:10.253+00', NULL),
	('01a29971-51c4-727d-8d5e-938815b4efe9', '01a29971-5183-70fa-ac2e-953a4d7af4e4', '01a29971-40cc-706c-8135-ae5e752241a3', '01a29971-41f9-718d-a131-4a8916a073f3', 'Crêpes', 'USD', 950, 2, NULL, '2027-01-01 17:31:10.273+00', '2027-01-01 17:31:10.273+00', NULL),
	('01a29971-51fd-7114-b2a8-bc283f7bc0f0', '01a29971-51eb-7247-9f49-f825ebe104d0', '01a29971-40a4-7376-8528-6161cffd5b5f', '01a29971-41f9-718d-a131-4a8916a073f3', 'Crêpes', 'USD', 950, 1, 'No sugar', '2027-01-01 17:31:10.331+00', '2027-01-01 17:31:10.331+00', NULL),
	('01a29971-520d-720d-a61c-7469e7866e2c', '01a29971-51eb-7247-9f49-f825ebe104d0', '01a29971-40cc-706c-8135-ae5e752241a3', '01a29971-41f9-718d-a131-4a8916a073f3', 'Crêpes', 'USD', 950, 2, NULL, '2027-01-01 17:31:10.345+00', '2027-01-01 17:31:10.345+00', NULL),
	('01a29971-5262-7367-83a4-3baeefbd12c5', '01a29971-5244-73df-ab58-8bb99fe39904', '01a29971-40a4-7376-8528-6161cffd5b5f', '01a29971-41f9-718d-a131-4a8916a073f3', 'Crêpes', 'USD', 950, 1, 'No sugar', '2027-01-01 17:31:10.432+00', '2027-01-01 17:31:10.432+00', NULL),
	('01a29971-5275-7122-a158-7800ce072e82', '01a29971-5244-73df-ab58-8bb99fe39904', '01a29971-40cc-706c-8135-ae5e752241a3', '01a29971-41f9-718d-a131-4a8916a073f3', 'Crêpes', 'USD', 950, 2, NULL, '2027-01-01 17:31:10.448+00', '2027-01-01 17:31:10.448+00', NULL),
	('01a29971-52bb-734b-9db9-e7659f1fbad7', '01a29971-52a3-732a-b422-ec990624b2f3', '01a29971-40a4-7376-8528-6161cffd5b5f', '01a29971-41f9-718d-a131-4a8916a073f3', 'Crêpes', 'USD', 950, 1, 'No sugar', '2027-01-01 17:31:10.518+00', '2027-01-01 17:31:10.518+00', NULL),
	('01a29971-52c7-7181-8078-5b465b2d8734', '01a29971-52a3-732a-b422-ec990624b2f3', '01a29971-40cc-706c-8135-ae5e752241a3', '01a29971-41f9-718d-a131-4a8916a073f3', 'Crêpes', 'USD', 950, 2, NULL, '2027-01-01 17:31:10.533+00', '2027-01-01 17:31:10.533+00', NULL),
	('01a29971-52f1-7210-a829-906b77ef0ba5', '01a29971-52dc-73ca-b1e5-f92446852f6e', '01a29971-40a4-7376-8528-6161cffd5b5f', '01a29971-41f9-718d-a131-4a8916a073f3', 'Crêpes', 'USD', 950, 1, 'No sugar', '2027-01-01 17:31:10.575+00', '2027-01-01 17:31:10.575+00', NULL),
	('01a29971-5301-72b9-958d-fd1f74f4eee1', '01a29971-52dc-73ca-b1e5-f92446852f6e', '01a29971-40cc-706c-8135-ae5e752241a3', '01a29971-41f9-718d-a131-4a8916a073f3', 'Crêpes', 'USD', 950, 2, NULL, '2027-01-01 17:31:10.59+00', '2027-01-01 17:31:10.59+00', NULL),
	('01a29971-530d-710e-b195-d2e6da4336a3', '01a29971-52dc-73ca-b1e5-f92446852f6e', '01a29971-40a4-7376-8528-6161cffd5b5f', '01a29971-41f9-718d-a131-4a8916a073f3', 'Crêpes', 'USD', 950, 1, NULL, '2027-01-01 17:31:10.603+00', '2027-01-01 17:31:10.626+00', '2027-01-01 17:31:10.626+00');
INSERT INTO public.cart_shares VALUES
	('01a29971-5122-72ff-bb45-f3768237a71c', '01a29971-40a4-7376-8528-6161cffd5b5f', 1017),
	('01a29971-5122-72ff-bb45-f3768237a71c', '01a29971-40cc-706c-8135-ae5e752241a3', 2033),
	('01a29971-5183-70fa-ac2e-953a4d7af4e4', '01a29971-40a4-7376-8528-6161cffd5b5f', 950),
	('01a29971-5183-70fa-ac2e-953a4d7af4e4', '01a29971-40cc-706c-8135-ae5e752241a3', 1900),
	('01a29971-51eb-7247-9f49-f825ebe104d0', '01a29971-40a4-7376-8528-6161cffd5b5f', 950),
	('01a29971-51eb-7247-9f49-f825ebe104d0', '01a29971-40cc-706c-8135-ae5e752241a3', 1900);
INSERT INTO public.carts VALUES
	('01a29971-5122-72ff-bb45-f3768237a71c', '01a29971-41ce-70e3-a628-73182653f1c5', 'USD', 'EACH_PAYS', 300, NULL, NULL, true, '01a29971-5172-7050-967d-d29adbbe5181'),
	('01a29971-5183-70fa-ac2e-953a4d7af4e4', '01a29971-41ce-70e3-a628-73182653f1c5', 'USD', 'HOST_PAYS', 300, NULL, NULL, true, '01a29971-51d8-70ac-a973-c78b30e747c0'),
	('01a29971-51eb-7247-9f49-f825ebe104d0', '01a29971-41ce-70e3-a628-73182653f1c5', 'USD', 'HOST_PAYS', 300, NULL, NULL, true, '01a29971-521c-725e-9741-6e6b90701ff2'),
	('01a29971-5244-73df-ab58-8bb99fe39904', '01a29971-41ce-70e3-a628-73182653f1c5', 'USD', 'HOST_PAYS', 300, NULL, NULL, true, NULL),
	('01a29971-52a3-732a-b422-ec990624b2f3', '01a29971-41ce-70e3-a628-73182653f1c5', 'USD', 'HOST_PAYS', 300, NULL, NULL, true, NULL),
	('01a29971-52dc-73ca-b1e5-f92446852f6e', '01a29971-41ce-70e3-a628-73182653f1c5', 'USD', 'HOST_PAYS', 300, 5000, NULL, false, NULL);
INSERT INTO public.checkout_sessions VALUES
	('01a29971-4238-73b4-8581-edfff2a8d846', '01a29971-40a4-7376-8528-6161cffd5b5f', '01a29971-41e8-724f-a2a0-d5ea63233e07', '01a29971-4239-7073-bb4f-cec623b0de8a', '01a29971-4239-7073-bb4f-d30ba061c45a', 'PAYMENT_COMPLETED', 2, 'USD', 8000, '01a29971-4213-733e-86ee-0011f1465635', NULL, '2026-12-21 16:46:06.296+00', '2026-12-21 16:31:06.296+00', '01a29971-4239-7073-bb4f-d9497feeb9bf'),
	('01a29971-425e-7166-ba18-6cde06741a28', '01a29971-40cc-706c-8135-ae5e752241a3', '01a29971-41e8-724f-a2a0-d5ea63233e07', '01a29971-4239-7073-bb4f-cec623b0de8a', '01a29971-425e-7166-ba18-768ac0525c7b', 'PAYMENT_COMPLETED', 1, 'USD', 8000, NULL, NULL, '2026-12-21 16:46:06.334+00', '2026-12-21 16:31:06.334+00', '01a29971-425e-7166-ba18-71eb7ca928fb'),
	('01a29971-4275-7324-be7e-dc08707a5ef8', '01a29971-40d7-7145-9b68-67e26748bc5e', '01a29971-41e8-724f-a2a0-d5ea63233e07', '01a29971-4239-7073-bb4f-cec623b0de8a', '01a29971-4275-7324-be7e-e75f14d189b8', 'PAYMENT_COMPLETED', 1, 'USD', 8000, NULL, NULL, '2026-12-21 16:46:06.357+00', '2026-12-21 16:31:06.357+00', '01a29971-4275-7324-be7e-e18a8ffb3cdb'),
	('01a29971-42d2-731d-9789-b5c32443e8ad', '01a29971-40cc-706c-8135-ae5e752241a3', '01a29971-41e8-724f-a2a0-d5ea63233e07', '01a29971-42d2-731d-9789-b8d82677dd91', '01a29971-42d2-731d-9789-bd41a82a5255', 'PAYMENT_COMPLETED', 1, 'USD', 8000, NULL, NULL, '2026-12-21 16:46:06.45+00', '2026-12-21 16:31:06.45+00', '01a29971-42d2-731d-9789-c7836bb170af'),
	('01a29971-430d-7367-98ee-5f50c0f99129', '01a29971-40d7-7145-9b68-67e26748bc5e', '01a29971-41e8-724f-a2a0-d5ea63233e07', '01a29971-430d-7367-98ee-601f417c9805', '01a29971-430d-7367-98ee-64826e532a0f', 'PAYMENT_COMPLETED', 2, 'USD', 8000, NULL, NULL, '2026-12-21 16:46:06.509+00', '2026-12-21 16:31:06.509+00', '01a29971-430d-7367-98ee-6cfc2a519067'),
	('01a29971-4322-7372-9ee0-4ec38e712318', '01a29971-40a4-7376-8528-6161cffd5b5f', '01a29971-41e8-724f-a2a0-d5ea63233e07', NULL, NULL, 'PENDING_PAYMENT', 1, 'USD', 8000, NULL, NULL, '2026-12-21 16:46:06.53+00', NULL, NULL),
	('01a29971-6088-73e8-8e2c-01f828af6954', '01a29971-40a4-7376-8528-6161cffd5b5f', '01a29971-41e8-724f-a2a0-d5ea63233e07', '01a29971-6088-73e8-8e2c-069eba7b9c6e', '01a29971-6088-73e8-8e2c-09614981c8d9', 'PAYMENT_COMPLETED', 2, 'USD', 8000, NULL, NULL, '2027-01-01 17:46:14.055+00', '2027-01-01 17:31:14.055+00', '01a29971-6088-73e8-8e2c-13f01fc45b2c'),
	('01a29971-609b-7185-93b7-cea1cb67a78a', '01a29971-40cc-706c-8135-ae5e752241a3', '01a29971-41e8-724f-a2a0-d5ea63233e07', '01a29971-609b-7185-93b7-d01692a182c6', '01a29971-609b-7185-93b7-d6760f7c499e', 'PAYMENT_COMPLETED', 1, 'USD', 8000, NULL, NULL, '2027-01-01 17:46:14.075+00', '2027-01-01 17:31:14.075+00', '01a29971-609b-7185-93b7-dde8c83ae49c'),
	('01a29971-60c0-714f-af34-57b58ce7d54c', '01a29971-40d7-7145-9b68-67e26748bc5e', '01a29971-41e8-724f-a2a0-d5ea63233e07', '01a29971-60c0-714f-af34-5a945a4b33fb', '01a29971-60c0-714f-af34-5c466d127367', 'PAYMENT_COMPLETED', 1, 'USD', 8000, NULL, 'MOVE', '2027-01-01 17:46:14.112+00', '2027-01-01 17:31:14.112+00', '01a29971-60c0-714f-af34-6492ddbc1c7f'),
	('01a29971-60cf-71f4-96b9-7de9ba5338a4', '01a29971-40ee-71ae-883b-1c47a31108d4', '01a29971-41e8-724f-a2a0-d5ea63233e07', '01a29971-6088-73e8-8e2c-069eba7b9c6e', NULL, 'CANCELLED', 1, 'USD', 8000, NULL, NULL, '2027-01-01 17:46:14.127+00', NULL, NULL),
	('01a29971-60ea-7255-9bd5-99b14dc5a5a7', '01a29971-40ee-71ae-883b-1c47a31108d4', '01a29971-41e8-724f-a2a0-d5ea63233e07', '01a29971-6088-73e8-8e2c-069eba7b9c6e', NULL, 'PENDING_PAYMENT', 1, 'USD', 8000, NULL, NULL, '2027-01-01 17:46:14.154+00', NULL, NULL);
INSERT INTO public.expense_balances VALUES
	('01a29971-4f01-728f-9873-e87599526ca4', 'JPY', '01a29971-4f01-728f-9873-e7f79ce9763a', 667, 0),
	('01a29971-4f1a-7048-95ea-a49bca390bdb', 'JPY', '01a29971-4f01-728f-9873-e7f79ce9763a', -667, 0),
	('01a29971-4f1a-7048-95ea-a49bca390bdb', 'USD', '01a29971-4f01-728f-9873-e7f79ce9763a', -1434, 0),
	('01a29971-4f25-7177-825a-d931f1191cab', 'USD', '01a29971-4f01-728f-9873-e7f79ce9763a', 0, 0),
	('01a29971-4f01-728f-9873-e87599526ca4', 'EUR', '01a29971-4f01-728f-9873-e7f79ce9763a', 1500, 0),
	('01a29971-5100-72c3-86d8-510a8ef3f4b3', 'EUR', '01a29971-4f01-728f-9873-e7f79ce9763a', -1500, 0),
	('01a29971-4f36-714e-976b-fa69d7785d8d', 'USD', '01a29971-4f01-728f-9873-e7f79ce9763a', -46966, 0),
	('01a29971-4f01-728f-9873-e87599526ca4', 'USD', '01a29971-4f01-728f-9873-e7f79ce9763a', 91199, 1),
	('01a29971-4f0f-7327-ba5c-5a56f4888c12', 'USD', '01a29971-4f01-728f-9873-e7f79ce9763a', -42799, 0);
INSERT INTO public.expense_groups VALUES
	('01a29971-4f01-728f-9873-e7f79ce9763a', 'USD');
INSERT INTO public.expense_imported_names VALUES
	('01a29971-4f01-728f-9873-e7f79ce9763a', 'ANN LEE', '01a29971-4f01-728f-9873-e87599526ca4'),
	('01a29971-4f01-728f-9873-e7f79ce9763a', 'ZOË', '01a29971-5100-72c3-86d8-510a8ef3f4b3');
INSERT INTO public.expense_payments VALUES
	('01a29971-509f-7185-a774-31254f890a1f', '01a29971-4f01-728f-9873-e7f79ce9763a', '01a29971-4f0f-7327-ba5c-5a56f4888c12', '01a29971-4f01-728f-9873-e87599526ca4', '2026-12-25', 'USD', 2000, NULL, '01a29971-40cc-706c-8135-ae5e752241a3', '2026-12-25 16:31:09.975+00', NULL),
	('01a29971-50b7-7329-ba17-fc5179f379a0', '01a29971-4f01-728f-9873-e7f79ce9763a', '01a29971-4f0f-7327-ba5c-5a56f4888c12', '01a29971-4f01-728f-9873-e87599526ca4', '2026-12-25', 'USD', 2000, NULL, '01a29971-40cc-706c-8135-ae5e752241a3', '2026-12-25 16:31:10.004+00', '2026-12-25 16:31:10.022+00'),
	('01a29971-50d6-7276-aea6-91ed9c04e70c', '01a29971-4f01-728f-9873-e7f79ce9763a', '01a29971-4f25-7177-825a-d931f1191cab', '01a29971-4f0f-7327-ba5c-5a56f4888c12', '2026-12-25', 'USD', 200, NULL, '01a29971-40ee-71ae-883b-1c47a31108d4', '2026-12-25 16:31:10.036+00', NULL),
	('01a29971-5102-7007-a8bc-0cefb704f4f0', '01a29971-4f01-728f-9873-e7f79ce9763a', '01a29971-5100-72c3-86d8-510a8ef3f4b3', '01a29971-4f01-728f-9873-e87599526ca4', '2026-01-06', 'EUR', 500, 'pKlKB4fBpsnH_lndwrSGClyx', '01a29971-40a4-7376-8528-6161cffd5b5f', '2026-12-25 16:31:10.074+00', NULL);
INSERT INTO public.expense_series VALUES
	('01a29971-4ffb-733a-bb8a-f99911e23d58', '01a29971-4f01-728f-9873-e7f79ce9763a', 'WEEKLY', '2026-12-25', 0, 1, '2027-01-08');
INSERT INTO public.expense_totals VALUES
	('01a29971-4f01-728f-9873-e7f79ce9763a', 'JPY', 1000, 1, NULL),
	('01a29971-4f01-728f-9873-e7f79ce9763a', 'EUR', 4000, 1, NULL),
	('01a29971-4f01-728f-9873-e7f79ce9763a', 'USD', 186851, 5, NULL);
INSERT INTO public.expenses VALUES
	('01a29971-4fd7-7266-8e1a-8bc85bfdb7f5', '01a29971-4f01-728f-9873-e7f79ce9763a', 'Firewood', 'FIREWOOD', NULL, '2026-12-25', 'USD', 1001, 'EQUAL', '[{"memberId": "01a29971-4f0f-7327-ba5c-5a56f4888c12", "amountMinor": "1001"}]', '[{"oddUnit": 1, "memberId": "01a29971-4f01-728f-9873-e87599526ca4", "amountMinor": "201"}, {"memberId": "01a29971-4f0f-7327-ba5c-5a56f4888c12", "amountMinor": "200"}, {"memberId": "01a29971-4f1a-7048-95ea-a49bca390bdb", "amountMinor": "200"}, {"memberId": "01a29971-4f25-7177-825a-d931f1191cab", "amountMinor": "200"}, {"memberId": "01a29971-4f36-714e-976b-fa69d7785d8d", "amountMinor": "200"}]', NULL, NULL, NULL, NULL, '01a29971-40cc-706c-8135-ae5e752241a3', '2026-12-25 16:31:09.766+00', '2026-12-25 16:31:09.766+00', NULL),
	('01a29971-4ffb-733a-bb8a-ff741d6b6ab9', '01a29971-4f01-728f-9873-e7f79ce9763a', 'Rent', 'RENT', NULL, '2026-12-25', 'USD', 90000, 'SHARES', '[{"memberId": "01a29971-4f01-728f-9873-e87599526ca4", "amountMinor": "90000"}]', '[{"value": "2", "memberId": "01a29971-4f01-728f-9873-e87599526ca4", "amountMinor": "45000"}, {"value": "1", "memberId": "01a29971-4f0f-7327-ba5c-5a56f4888c12", "amountMinor": "22500"}, {"value": "1", "memberId": "01a29971-4f36-714e-976b-fa69d7785d8d", "amountMinor": "22500"}]', '01a29971-4ffb-733a-bb8a-f99911e23d58', 0, NULL, NULL, '01a29971-40a4-7376-8528-6161cffd5b5f', '2026-12-25 16:31:09.812+00', '2026-12-25 16:31:09.812+00', NULL),
	('01a29971-5018-701b-a52b-a1524ec93181', '01a29971-4f01-728f-9873-e7f79ce9763a', 'Sake', 'SAKE', NULL, '2026-12-25', 'JPY', 1000, 'PERCENT', '[{"memberId": "01a29971-4f01-728f-9873-e87599526ca4", "amountMinor": "1000"}]', '[{"value": "33.3", "memberId": "01a29971-4f01-728f-9873-e87599526ca4", "amountMinor": "333"}, {"value": "66.7", "memberId": "01a29971-4f1a-7048-95ea-a49bca390bdb", "amountMinor": "667"}]', NULL, NULL, NULL, NULL, '01a29971-40a4-7376-8528-6161cffd5b5f', '2026-12-25 16:31:09.845+00', '2026-12-25 16:31:09.845+00', NULL),
	('01a29971-502e-71a9-832c-fe7658144927', '01a29971-4f01-728f-9873-e7f79ce9763a', 'Fuel', 'FUEL', 'Car', '2026-12-25', 'USD', 3000, 'EXACT', '[{"memberId": "01a29971-4f01-728f-9873-e87599526ca4", "amountMinor": "1500"}, {"memberId": "01a29971-4f0f-7327-ba5c-5a56f4888c12", "amountMinor": "1500"}]', '[{"memberId": "01a29971-4f1a-7048-95ea-a49bca390bdb", "amountMinor": "1234"}, {"memberId": "01a29971-4f36-714e-976b-fa69d7785d8d", "amountMinor": "1766"}]', NULL, NULL, NULL, NULL, '01a29971-40a4-7376-8528-6161cffd5b5f', '2026-12-25 16:31:09.865+00', '2026-12-25 16:31:09.889+00', NULL),
	('01a29971-5065-7047-9229-bfcee02ce23a', '01a29971-4f01-728f-9873-e7f79ce9763a', 'Twice', 'TWICE', NULL, '2026-12-25', 'USD', 500, 'EQUAL', '[{"memberId": "01a29971-4f01-728f-9873-e87599526ca4", "amountMinor": "500"}]', '[{"memberId": "01a29971-4f01-728f-9873-e87599526ca4", "amountMinor": "100"}, {"memberId": "01a29971-4f0f-7327-ba5c-5a56f4888c12", "amountMinor": "100"}, {"memberId": "01a29971-4f1a-7048-95ea-a49bca390bdb", "amountMinor": "100"}, {"memberId": "01a29971-4f25-7177-825a-d931f1191cab", "amountMinor": "100"}, {"memberId": "01a29971-4f36-714e-976b-fa69d7785d8d", "amountMinor": "100"}]', NULL, NULL, NULL, NULL, '01a29971-40a4-7376-8528-6161cffd5b5f', '2026-12-25 16:31:09.919+00', '2026-12-25 16:31:09.945+00', '2026-12-25 16:31:09.945+00'),
	('01a29971-5102-7007-a8bc-08bcd1980fbf', '01a29971-4f01-728f-9873-e7f79ce9763a', 'Ferry', 'FERRY', 'Transport', '2026-01-05', 'EUR', 4000, 'EXACT', '[{"memberId": "01a29971-4f01-728f-9873-e87599526ca4", "amountMinor": "4000"}]', '[{"memberId": "01a29971-4f01-728f-9873-e87599526ca4", "amountMinor": "2000"}, {"memberId": "01a29971-5100-72c3-86d8-510a8ef3f4b3", "amountMinor": "2000"}]', NULL, NULL, NULL, '1abwqFPxuP32ShVBjML2Fgrg', '01a29971-40a4-7376-8528-6161cffd5b5f', '2026-12-25 16:31:10.074+00', '2026-12-25 16:31:10.074+00', NULL),
	('01a29971-5115-70b7-be10-aee33f8c290e', '01a29971-4f01-728f-9873-e7f79ce9763a', 'Rent', 'RENT', NULL, '2027-01-01', 'USD', 90000, 'SHARES', '[{"memberId": "01a29971-4f01-728f-9873-e87599526ca4", "amountMinor": "90000"}]', '[{"value": "2", "memberId": "01a29971-4f01-728f-9873-e87599526ca4", "amountMinor": "45000"}, {"value": "1", "memberId": "01a29971-4f0f-7327-ba5c-5a56f4888c12", "amountMinor": "22500"}, {"value": "1", "memberId": "01a29971-4f36-714e-976b-fa69d7785d8d", "amountMinor": "22500"}]', '01a29971-4ffb-733a-bb8a-f99911e23d58', 1, NULL, NULL, '01a29971-40a4-7376-8528-6161cffd5b5f', '2027-01-01 17:31:10.097+00', '2027-01-01 17:31:10.097+00', NULL),
	('01a29971-51de-700d-8dd0-fe54797f5b01', '01a29971-4f01-728f-9873-e7f79ce9763a', 'Lunch', 'LUNCH', NULL, '2027-01-01', 'USD', 2850, 'EXACT', '[{"memberId": "01a29971-4f01-728f-9873-e87599526ca4", "amountMinor": "2850"}]', '[{"memberId": "01a29971-4f01-728f-9873-e87599526ca4", "amountMinor": "950"}, {"memberId": "01a29971-4f0f-7327-ba5c-5a56f4888c12", "amountMinor": "1900"}]', NULL, NULL, '01a29971-51d8-70ac-a973-c78b30e747c0', NULL, '01a29971-40a4-7376-8528-6161cffd5b5f', '2027-01-01 17:31:10.294+00', '2027-01-01 17:31:10.294+00', NULL);
INSERT INTO public.group_events VALUES
	('01a29971-4239-7073-bb4f-cec623b0de8a', 1, '01a29971-4239-7073-bb4f-d7e414f7effd', 'GROUP_CREATED', '01a29971-40a4-7376-8528-6161cffd5b5f', NULL, '2026-12-21 16:31:06.296+00'),
	('01a29971-4239-7073-bb4f-cec623b0de8a', 2, '01a29971-4239-7073-bb4f-de8e27fed435', 'SEATS_PURCHASED', '01a29971-40a4-7376-8528-6161cffd5b5f', '01a29971-4239-7073-bb4f-d30ba061c45a', '2026-12-21 16:31:06.296+00'),
	('01a29971-4239-7073-bb4f-cec623b0de8a', 3, '01a29971-425e-7166-ba18-78118b28dad1', 'SEATS_PURCHASED', '01a29971-40cc-706c-8135-ae5e752241a3', '01a29971-425e-7166-ba18-768ac0525c7b', '2026-12-21 16:31:06.334+00'),
	('01a29971-4239-7073-bb4f-cec623b0de8a', 4, '01a29971-4275-7324-be7e-e8b89c4614bc', 'SEATS_PURCHASED', '01a29971-40d7-7145-9b68-67e26748bc5e', '01a29971-4275-7324-be7e-e75f14d189b8', '2026-12-21 16:31:06.357+00'),
	('01a29971-4239-7073-bb4f-cec623b0de8a', 5, '01a29971-4275-7324-be7e-ef7ae7ec94aa', 'GROUP_COMPLETED', '01a29971-40d7-7145-9b68-67e26748bc5e', NULL, '2026-12-21 16:31:06.357+00'),
	('01a29971-4239-7073-bb4f-cec623b0de8a', 6, '01a29971-42be-70a6-927c-1520a96d9ded', 'ORDER_CANCELLED', '01a29971-406e-7258-b2c7-4f4f4f7cf9d3', '01a29971-4277-70cb-a8be-f197be320dc8', '2026-12-21 16:31:06.419+00'),
	('01a29971-42d2-731d-9789-b8d82677dd91', 1, '01a29971-42d2-731d-9789-c1be79c3e7f1', 'GROUP_CREATED', '01a29971-40cc-706c-8135-ae5e752241a3', NULL, '2026-12-21 16:31:06.45+00'),
	('01a29971-42d2-731d-9789-b8d82677dd91', 2, '01a29971-42d2-731d-9789-c996e9e35e6e', 'SEATS_PURCHASED', '01a29971-40cc-706c-8135-ae5e752241a3', '01a29971-42d2-731d-9789-bd41a82a5255', '2026-12-21 16:31:06.45+00'),
	('01a29971-42d2-731d-9789-b8d82677dd91', 3, '01a29971-42fe-7375-ae71-fcf10ca917ae', 'GROUP_DELETED', '01a29971-403a-7331-b678-e63d82cbb374', NULL, '2026-12-21 16:31:06.478+00'),
	('01a29971-430d-7367-98ee-601f417c9805', 1, '01a29971-430d-7367-98ee-699a1ef13df2', 'GROUP_CREATED', '01a29971-40d7-7145-9b68-67e26748bc5e', NULL, '2026-12-21 16:31:06.509+00'),
	('01a29971-430d-7367-98ee-601f417c9805', 2, '01a29971-430d-7367-98ee-736bd071cd00', 'SEATS_PURCHASED', '01a29971-40d7-7145-9b68-67e26748bc5e', '01a29971-430d-7367-98ee-64826e532a0f', '2026-12-21 16:31:06.509+00'),
	('01a29971-430d-7367-98ee-601f417c9805', 3, '01a29971-4eed-7275-9cf2-6ce5361c5a9a', 'GROUP_FAILED', NULL, NULL, '2026-12-25 16:31:09.549+00'),
	('01a29971-4f01-728f-9873-e7f79ce9763a', 1, '01a29971-4f01-728f-9873-efc9937f185f', 'GROUP_CREATED', '01a29971-40a4-7376-8528-6161cffd5b5f', NULL, '2026-12-25 16:31:09.569+00'),
	('01a29971-4f01-728f-9873-e7f79ce9763a', 2, '01a29971-4f0f-7327-ba5c-5e81d1f230e2', 'MEMBER_JOINED', '01a29971-40cc-706c-8135-ae5e752241a3', '01a29971-4f0f-7327-ba5c-5a56f4888c12', '2026-12-25 16:31:09.583+00'),
	('01a29971-4f01-728f-9873-e7f79ce9763a', 3, '01a29971-4f1a-7048-95ea-a9b3407d77f3', 'MEMBER_JOINED', '01a29971-40d7-7145-9b68-67e26748bc5e', '01a29971-4f1a-7048-95ea-a49bca390bdb', '2026-12-25 16:31:09.593+00'),
	('01a29971-4f01-728f-9873-e7f79ce9763a', 4, '01a29971-4f25-7177-825a-dccfd4983410', 'MEMBER_JOINED', '01a29971-40ee-71ae-883b-1c47a31108d4', '01a29971-4f25-7177-825a-d931f1191cab', '2026-12-25 16:31:09.604+00'),
	('01a29971-4f01-728f-9873-e7f79ce9763a', 5, '01a29971-4f36-714e-976b-fc7183b011ed', 'MEMBER_JOINED', '01a29971-40a4-7376-8528-6161cffd5b5f', '01a29971-4f36-714e-976b-fa69d7785d8d', '2026-12-25 16:31:09.617+00'),
	('01a29971-4f01-728f-9873-e7f79ce9763a', 6, '01a29971-4fd8-7189-9ea6-0e0135c466a3', 'EXPENSE_ADDED', '01a29971-40cc-706c-8135-ae5e752241a3', '01a29971-4fd7-7266-8e1a-8bc85bfdb7f5', '2026-12-25 16:31:09.766+00'),
	('01a29971-4f01-728f-9873-e7f79ce9763a', 7, '01a29971-4ffb-733a-bb8b-036059221d65', 'EXPENSE_ADDED', '01a29971-40a4-7376-8528-6161cffd5b5f', '01a29971-4ffb-733a-bb8a-ff741d6b6ab9', '2026-12-25 16:31:09.812+00'),
	('01a29971-4f01-728f-9873-e7f79ce9763a', 8, '01a29971-5018-701b-a52b-a6aa25a9d531', 'EXPENSE_ADDED', '01a29971-40a4-7376-8528-6161cffd5b5f', '01a29971-5018-701b-a52b-a1524ec93181', '2026-12-25 16:31:09.845+00'),
	('01a29971-4f01-728f-9873-e7f79ce9763a', 9, '01a29971-502e-71a9-832d-00f2e9247106', 'EXPENSE_ADDED', '01a29971-40a4-7376-8528-6161cffd5b5f', '01a29971-502e-71a9-832c-fe7658144927', '2026-12-25 16:31:09.865+00'),
	('01a29971-4f01-728f-9873-e7f79ce9763a', 10, '01a29971-5046-733a-be81-775d30fdb999', 'EXPENSE_UPDATED', '01a29971-40a4-7376-8528-6161cffd5b5f', '01a29971-502e-71a9-832c-fe7658144927', '2026-12-25 16:31:09.889+00'),
	('01a29971-4f01-728f-9873-e7f79ce9763a', 11, '01a29971-5065-7047-9229-c14b0e98a290', 'EXPENSE_ADDED', '01a29971-40a4-7376-8528-6161cffd5b5f', '01a29971-5065-7047-9229-bfcee02ce23a', '2026-12-25 16:31:09.919+00'),
	('01a29971-4f01-728f-9873-e7f79ce9763a', 12, '01a29971-5081-706a-9744-43bc3fa1299f', 'EXPENSE_DELETED', '01a29971-40a4-7376-8528-6161cffd5b5f', '01a29971-5065-7047-9229-bfcee02ce23a', '2026-12-25 16:31:09.945+00'),
	('01a29971-4f01-728f-9873-e7f79ce9763a', 13, '01a29971-50a0-735e-b8d2-f4627f5204c8', 'PAYMENT_RECORDED', '01a29971-40cc-706c-8135-ae5e752241a3', '01a29971-509f-7185-a774-31254f890a1f', '2026-12-25 16:31:09.975+00'),
	('01a29971-4f01-728f-9873-e7f79ce9763a', 14, '01a29971-50b7-7329-ba18-0063306279d9', 'PAYMENT_RECORDED', '01a29971-40cc-706c-8135-ae5e752241a3', '01a29971-50b7-7329-ba17-fc5179f379a0', '2026-12-25 16:31:10.004+00'),
	('01a29971-4f01-728f-9873-e7f79ce9763a', 15, '01a29971-50c9-71e7-887c-39ee6083be42', 'PAYMENT_DELETED', '01a29971-40cc-706c-8135-ae5e752241a3', '01a29971-50b7-7329-ba17-fc5179f379a0', '2026-12-25 16:31:10.022+00'),
	('01a29971-4f01-728f-9873-e7f79ce9763a', 16, '01a29971-50d6-7276-aea6-978653574ad1', 'PAYMENT_RECORDED', '01a29971-40ee-71ae-883b-1c47a31108d4', '01a29971-50d6-7276-aea6-91ed9c04e70c', '2026-12-25 16:31:10.036+00'),
	('01a29971-4f01-728f-9873-e7f79ce9763a', 17, '01a29971-5100-72c3-86d8-567f2ea31d9f', 'MEMBER_JOINED', '01a29971-40a4-7376-8528-6161cffd5b5f', '01a29971-5100-72c3-86d8-510a8ef3f4b3', '2026-12-25 16:31:10.074+00'),
	('01a29971-4f01-728f-9873-e7f79ce9763a', 18, '01a29971-5103-735a-8437-08c573935507', 'EXPENSES_IMPORTED', '01a29971-40a4-7376-8528-6161cffd5b5f', NULL, '2026-12-25 16:31:10.074+00'),
	('01a29971-4f01-728f-9873-e7f79ce9763a', 19, '01a29971-5115-70b7-be10-b11078d758fa', 'EXPENSE_ADDED', NULL, '01a29971-5115-70b7-be10-aee33f8c290e', '2027-01-01 17:31:10.097+00'),
	('01a29971-5122-72ff-bb45-f3768237a71c', 1, '01a29971-5122-72ff-bb45-faee86904b51', 'GROUP_CREATED', '01a29971-40a4-7376-8528-6161cffd5b5f', NULL, '2027-01-01 17:31:10.114+00'),
	('01a29971-5122-72ff-bb45-f3768237a71c', 2, '01a29971-512f-7250-987d-8ce3b594e359', 'MEMBER_JOINED', '01a29971-40cc-706c-8135-ae5e752241a3', '01a29971-512f-7250-987d-89ff81308903', '2027-01-01 17:31:10.126+00'),
	('01a29971-5122-72ff-bb45-f3768237a71c', 3, '01a29971-5141-71ab-81a3-6b12bf18a65a', 'ITEM_ADDED', '01a29971-40a4-7376-8528-6161cffd5b5f', '01a29971-5141-71ab-81a3-64500d6ed684', '2027-01-01 17:31:10.14+00'),
	('01a29971-5122-72ff-bb45-f3768237a71c', 4, '01a29971-5155-70f5-a822-b0c109759a58', 'ITEM_ADDED', '01a29971-40cc-706c-8135-ae5e752241a3', '01a29971-5155-70f5-a822-ac9f73b317f3', '2027-01-01 17:31:10.159+00'),
	('01a29971-5122-72ff-bb45-f3768237a71c', 5, '01a29971-5172-7050-967d-dd2001b9a234', 'GROUP_COMPLETED', '01a29971-40a4-7376-8528-6161cffd5b5f', '01a29971-5172-7050-967d-d29adbbe5181', '2027-01-01 17:31:10.187+00'),
	('01a29971-5183-70fa-ac2e-953a4d7af4e4', 1, '01a29971-5183-70fa-ac2e-9c53db14cccb', 'GROUP_CREATED', '01a29971-40a4-7376-8528-6161cffd5b5f', NULL, '2027-01-01 17:31:10.211+00'),
	('01a29971-5183-70fa-ac2e-953a4d7af4e4', 2, '01a29971-5197-7267-9fa5-2037f5f3e5a0', 'MEMBER_JOINED', '01a29971-40cc-706c-8135-ae5e752241a3', '01a29971-5197-7267-9fa5-1fe44b3c7e4f', '2027-01-01 17:31:10.228+00'),
	('01a29971-5183-70fa-ac2e-953a4d7af4e4', 3, '01a29971-51b2-70c2-9970-b60858bfcb42', 'ITEM_ADDED', '01a29971-40a4-7376-8528-6161cffd5b5f', '01a29971-51b2-70c2-9970-b2eefec5e020', '2027-01-01 17:31:10.253+00'),
	('01a29971-5183-70fa-ac2e-953a4d7af4e4', 4, '01a29971-51c4-727d-8d5e-96671c1c2f5e', 'ITEM_ADDED', '01a29971-40cc-706c-8135-ae5e752241a3', '01a29971-51c4-727d-8d5e-938815b4efe9', '2027-01-01 17:31:10.273+00'),
	('01a29971-5183-70fa-ac2e-953a4d7af4e4', 5, '01a29971-51d8-70ac-a973-d1426cfad2f1', 'GROUP_COMPLETED', '01a29971-40a4-7376-8528-6161cffd5b5f', '01a29971-51d8-70ac-a973-c78b30e747c0', '2027-01-01 17:31:10.29+00'),
	('01a29971-4f01-728f-9873-e7f79ce9763a', 20, '01a29971-51de-700d-8dd1-009eff6f2239', 'EXPENSE_ADDED', '01a29971-40a4-7376-8528-6161cffd5b5f', '01a29971-51de-700d-8dd0-fe54797f5b01', '2027-01-01 17:31:10.294+00'),
	('01a29971-51eb-7247-9f49-f825ebe104d0', 1, '01a29971-51eb-7247-9f4a-023bf285436c', 'GROUP_CREATED', '01a29971-40a4-7376-8528-6161cffd5b5f', NULL, '2027-01-01 17:31:10.315+00'),
	('01a29971-51eb-7247-9f49-f825ebe104d0', 2, '01a29971-51f4-70a7-8dc3-b6e880191651', 'MEMBER_JOINED', '01a29971-40cc-706c-8135-ae5e752241a3', '01a29971-51f4-70a7-8dc3-b36876936363', '2027-01-01 17:31:10.323+00'),
	('01a29971-51eb-7247-9f49-f825ebe104d0', 3, '01a29971-51fd-7114-b2a8-c3641d309e36', 'ITEM_ADDED', '01a29971-40a4-7376-8528-6161cffd5b5f', '01a29971-51fd-7114-b2a8-bc283f7bc0f0', '2027-01-01 17:31:10.331+00'),
	('01a29971-51eb-7247-9f49-f825ebe104d0', 4, '01a29971-520d-720d-a61c-7b8f351fb960', 'ITEM_ADDED', '01a29971-40cc-706c-8135-ae5e752241a3', '01a29971-520d-720d-a61c-7469e7866e2c', '2027-01-01 17:31:10.345+00'),
	('01a29971-51eb-7247-9f49-f825ebe104d0', 5, '01a29971-521c-725e-9741-786254700f43', 'GROUP_COMPLETED', '01a29971-40a4-7376-8528-6161cffd5b5f', '01a29971-521c-725e-9741-6e6b90701ff2', '2027-01-01 17:31:10.36+00'),
	('01a29971-51eb-7247-9f49-f825ebe104d0', 6, '01a29971-5235-7194-b0b6-f9320bfd8da2', 'ORDER_CANCELLED', '01a29971-406e-7258-b2c7-4f4f4f7cf9d3', '01a29971-521c-725e-9741-6e6b90701ff2', '2027-01-01 17:31:10.385+00'),
	('01a29971-5244-73df-ab58-8bb99fe39904', 1, '01a29971-5244-73df-ab58-9105451a785f', 'GROUP_CREATED', '01a29971-40a4-7376-8528-6161cffd5b5f', NULL, '2027-01-01 17:31:10.404+00'),
	('01a29971-5244-73df-ab58-8bb99fe39904', 2, '01a29971-524e-72c5-87cb-5bad065fa72e', 'MEMBER_JOINED', '01a29971-40cc-706c-8135-ae5e752241a3', '01a29971-524e-72c5-87cb-56fd6964c2c3', '2027-01-01 17:31:10.413+00'),
	('01a29971-5244-73df-ab58-8bb99fe39904', 3, '01a29971-5262-7367-83a4-3cdc9a01e5b8', 'ITEM_ADDED', '01a29971-40a4-7376-8528-6161cffd5b5f', '01a29971-5262-7367-83a4-3baeefbd12c5', '2027-01-01 17:31:10.432+00'),
	('01a29971-5244-73df-ab58-8bb99fe39904', 4, '01a29971-5275-7122-a158-7c99d88d63ee', 'ITEM_ADDED', '01a29971-40cc-706c-8135-ae5e752241a3', '01a29971-5275-7122-a158-7800ce072e82', '2027-01-01 17:31:10.448+00'),
	('01a29971-5244-73df-ab58-8bb99fe39904', 5, '01a29971-528b-708b-a334-e5a604a2ae10', 'GROUP_UPDATED', '01a29971-40a4-7376-8528-6161cffd5b5f', NULL, '2027-01-01 17:31:10.47+00'),
	('01a29971-52a3-732a-b422-ec990624b2f3', 1, '01a29971-52a3-732a-b422-f69060c44559', 'GROUP_CREATED', '01a29971-40a4-7376-8528-6161cffd5b5f', NULL, '2027-01-01 17:31:10.499+00'),
	('01a29971-52a3-732a-b422-ec990624b2f3', 2, '01a29971-52ae-73c8-8761-a1e6dd683c58', 'MEMBER_JOINED', '01a29971-40cc-706c-8135-ae5e752241a3', '01a29971-52ae-73c8-8761-9d5b58533597', '2027-01-01 17:31:10.508+00'),
	('01a29971-52a3-732a-b422-ec990624b2f3', 3, '01a29971-52bb-734b-9db9-e86580c1ff39', 'ITEM_ADDED', '01a29971-40a4-7376-8528-6161cffd5b5f', '01a29971-52bb-734b-9db9-e7659f1fbad7', '2027-01-01 17:31:10.518+00'),
	('01a29971-52a3-732a-b422-ec990624b2f3', 4, '01a29971-52c7-7181-8078-5e8d47503ec3', 'ITEM_ADDED', '01a29971-40cc-706c-8135-ae5e752241a3', '01a29971-52c7-7181-8078-5b465b2d8734', '2027-01-01 17:31:10.533+00'),
	('01a29971-52a3-732a-b422-ec990624b2f3', 5, '01a29971-52d4-730a-9b1c-5b223a4cb644', 'GROUP_DELETED', '01a29971-40a4-7376-8528-6161cffd5b5f', NULL, '2027-01-01 17:31:10.546+00'),
	('01a29971-52dc-73ca-b1e5-f92446852f6e', 1, '01a29971-52dd-7162-a2a7-bc6a3a63ebc4', 'GROUP_CREATED', '01a29971-40a4-7376-8528-6161cffd5b5f', NULL, '2027-01-01 17:31:10.556+00'),
	('01a29971-52dc-73ca-b1e5-f92446852f6e', 2, '01a29971-52e7-73fa-9963-0b793eec2866', 'MEMBER_JOINED', '01a29971-40cc-706c-8135-ae5e752241a3', '01a29971-52e7-73fa-9963-04f2bb34e43f', '2027-01-01 17:31:10.566+00'),
	('01a29971-52dc-73ca-b1e5-f92446852f6e', 3, '01a29971-52f1-7210-a829-96472d427aa8', 'ITEM_ADDED', '01a29971-40a4-7376-8528-6161cffd5b5f', '01a29971-52f1-7210-a829-906b77ef0ba5', '2027-01-01 17:31:10.575+00'),
	('01a29971-52dc-73ca-b1e5-f92446852f6e', 4, '01a29971-5301-72b9-958e-00f70c425f67', 'ITEM_ADDED', '01a29971-40cc-706c-8135-ae5e752241a3', '01a29971-5301-72b9-958d-fd1f74f4eee1', '2027-01-01 17:31:10.59+00'),
	('01a29971-52dc-73ca-b1e5-f92446852f6e', 5, '01a29971-530d-710e-b195-d4a52adbfacb', 'ITEM_ADDED', '01a29971-40a4-7376-8528-6161cffd5b5f', '01a29971-530d-710e-b195-d2e6da4336a3', '2027-01-01 17:31:10.603+00'),
	('01a29971-52dc-73ca-b1e5-f92446852f6e', 6, '01a29971-5325-734d-90b7-f966c3d9a895', 'ITEM_REMOVED', '01a29971-40a4-7376-8528-6161cffd5b5f', '01a29971-530d-710e-b195-d2e6da4336a3', '2027-01-01 17:31:10.626+00'),
	('01a29971-5345-72c3-8d8b-1e97c5edd948', 1, '01a29971-5345-72c3-8d8b-27e197d43293', 'GROUP_CREATED', '01a29971-40a4-7376-8528-6161cffd5b5f', NULL, '2027-01-01 17:31:10.661+00'),
	('01a29971-5345-72c3-8d8b-1e97c5edd948', 2, '01a29971-5351-727a-b7d9-ccbffa3e2524', 'MEMBER_JOINED', '01a29971-40a4-7376-8528-6161cffd5b5f', '01a29971-5351-727a-b7d9-cbfaa5378f2b', '2027-01-01 17:31:10.672+00'),
	('01a29971-5345-72c3-8d8b-1e97c5edd948', 3, '01a29971-5351-727a-b7d9-d418db124ce0', 'MEMBER_JOINED', '01a29971-40a4-7376-8528-6161cffd5b5f', '01a29971-5351-727a-b7d9-d3e2754e0bba', '2027-01-01 17:31:10.672+00'),
	('01a29971-5345-72c3-8d8b-1e97c5edd948', 4, '01a29971-5351-727a-b7d9-dd5a80bc02d4', 'MEMBER_JOINED', '01a29971-40a4-7376-8528-6161cffd5b5f', '01a29971-5351-727a-b7d9-db1244b0af54', '2027-01-01 17:31:10.672+00'),
	('01a29971-5345-72c3-8d8b-1e97c5edd948', 5, '01a29971-5351-727a-b7d9-e4331ff22c27', 'MEMBER_JOINED', '01a29971-40a4-7376-8528-6161cffd5b5f', '01a29971-5351-727a-b7d9-e2d3f9abac4a', '2027-01-01 17:31:10.672+00'),
	('01a29971-5345-72c3-8d8b-1e97c5edd948', 6, '01a29971-5361-734b-8e2b-02c3ff18668c', 'MEMBER_UPDATED', '01a29971-40a4-7376-8528-6161cffd5b5f', '01a29971-5351-727a-b7d9-cbfaa5378f2b', '2027-01-01 17:31:10.684+00'),
	('01a29971-5345-72c3-8d8b-1e97c5edd948', 7, '01a29971-5374-72fa-85a0-85746b190229', 'MEMBER_UPDATED', '01a29971-40a4-7376-8528-6161cffd5b5f', '01a29971-5351-727a-b7d9-d3e2754e0bba', '2027-01-01 17:31:10.707+00'),
	('01a29971-5345-72c3-8d8b-1e97c5edd948', 8, '01a29971-537d-7238-b9f2-ba46415cdbe6', 'MEMBER_REMOVED', '01a29971-40a4-7376-8528-6161cffd5b5f', '01a29971-5351-727a-b7d9-db1244b0af54', '2027-01-01 17:31:10.716+00'),
	('01a29971-5345-72c3-8d8b-1e97c5edd948', 10, '01a29971-53da-7351-894d-85279210793a', 'GROUP_UPDATED', '01a29971-40a4-7376-8528-6161cffd5b5f', NULL, '2027-01-01 17:31:10.809+00'),
	('01a29971-5345-72c3-8d8b-1e97c5edd948', 11, '01a29971-5402-71ac-a541-2c4fb4e3556d', 'MEMBER_JOINED', '01a29971-4091-7055-b3f4-a59863eaa0de', '01a29971-5402-71ac-a541-2a075cc303ab', '2027-01-01 17:31:10.847+00'),
	('01a29971-5458-73a7-ae35-31ed5153cc61', 1, '01a29971-5458-73a7-ae35-3a57c0b874f7', 'GROUP_CREATED', '01a29971-40a4-7376-8528-6161cffd5b5f', NULL, '2027-01-01 17:31:10.936+00'),
	('01a29971-5458-73a7-ae35-31ed5153cc61', 2, '01a29971-5477-71a1-b77e-bdf1ccaa47ae', 'GROUP_DELETED', '01a29971-40a4-7376-8528-6161cffd5b5f', NULL, '2027-01-01 17:31:10.966+00'),
	('01a29971-5485-7067-add8-3c0ff339c9fc', 1, '01a29971-5485-7067-add8-45a2942019ce', 'GROUP_CREATED', '01a29971-4091-7055-b3f4-a59863eaa0de', NULL, '2027-01-01 17:31:10.981+00'),
	('01a29971-5485-7067-add8-3c0ff339c9fc', 2, '01a29971-54a3-7053-8354-3ba1b8326404', 'MEMBER_JOINED', '01a29971-4091-7055-b3f4-a59863eaa0de', '01a29971-54a3-7053-8354-34985dadfa58', '2027-01-01 17:31:11.008+00'),
	('01a29971-5485-7067-add8-3c0ff339c9fc', 3, '01a29971-54a3-7053-8354-45b76cb0c8a7', 'MEMBER_JOINED', '01a29971-4091-7055-b3f4-a59863eaa0de', '01a29971-54a3-7053-8354-426c7d4ef240', '2027-01-01 17:31:11.008+00'),
	('01a29971-54ac-7186-9717-e3b613e6f16d', 1, '01a29971-54ad-710d-a139-44f197614140', 'GROUP_CREATED', '01a29971-4091-7055-b3f4-a59863eaa0de', NULL, '2027-01-01 17:31:11.02+00'),
	('01a29971-54ac-7186-9717-e3b613e6f16d', 2, '01a29971-54b4-7155-91e7-2ad2ae346236', 'GROUP_UPDATED', '01a29971-4091-7055-b3f4-a59863eaa0de', NULL, '2027-01-01 17:31:11.027+00'),
	('01a29971-609b-7185-93b7-d01692a182c6', 1, '01a29971-609b-7185-93b7-db230de4b848', 'GROUP_CREATED', '01a29971-40cc-706c-8135-ae5e752241a3', NULL, '2027-01-01 17:31:14.075+00'),
	('01a29971-609b-7185-93b7-d01692a182c6', 2, '01a29971-609b-7185-93b7-e1ff5095d7eb', 'SEATS_PURCHASED', '01a29971-40cc-706c-8135-ae5e752241a3', '01a29971-609b-7185-93b7-d6760f7c499e', '2027-01-01 17:31:14.075+00'),
	('01a29971-5345-72c3-8d8b-1e97c5edd948', 9, '01a29971-53ba-734b-a741-05ea6cc095ec', 'MEMBER_LEFT', '01a29971-406e-7258-b2c7-4f4f4f7cf9d3', '01a29971-5351-727a-b7d9-e2d3f9abac4a', '2027-01-01 17:31:10.75+00'),
	('01a29971-6088-73e8-8e2c-069eba7b9c6e', 1, '01a29971-6088-73e8-8e2c-0c1a53bf34a3', 'GROUP_CREATED', '01a29971-40a4-7376-8528-6161cffd5b5f', NULL, '2027-01-01 17:31:14.055+00'),
	('01a29971-6088-73e8-8e2c-069eba7b9c6e', 2, '01a29971-6088-73e8-8e2c-151bc9645fc1', 'SEATS_PURCHASED', '01a29971-40a4-7376-8528-6161cffd5b5f', '01a29971-6088-73e8-8e2c-09614981c8d9', '2027-01-01 17:31:14.055+00'),
	('01a29971-6088-73e8-8e2c-069eba7b9c6e', 3, '01a29971-60af-70f5-9f40-d03c4dc68f03', 'SEATS_TRANSFERRED_IN', '01a29971-40cc-706c-8135-ae5e752241a3', '01a29971-60af-70f5-9f40-cb07e84128df', '2027-01-01 17:31:14.094+00'),
	('01a29971-609b-7185-93b7-d01692a182c6', 3, '01a29971-60af-70f5-9f40-ccd7ff43df3d', 'SEATS_TRANSFERRED_OUT', '01a29971-40cc-706c-8135-ae5e752241a3', '01a29971-609b-7185-93b7-d6760f7c499e', '2027-01-01 17:31:14.094+00'),
	('01a29971-609b-7185-93b7-d01692a182c6', 4, '01a29971-60af-70f5-9f40-d92a70df8922', 'GROUP_DELETED', '01a29971-40cc-706c-8135-ae5e752241a3', NULL, '2027-01-01 17:31:14.094+00'),
	('01a29971-60c0-714f-af34-5a945a4b33fb', 1, '01a29971-60c0-714f-af34-63b5ef72ee48', 'GROUP_CREATED', '01a29971-40d7-7145-9b68-67e26748bc5e', NULL, '2027-01-01 17:31:14.112+00'),
	('01a29971-60c0-714f-af34-5a945a4b33fb', 2, '01a29971-60c0-714f-af34-69d6cb17776d', 'SEATS_PURCHASED', '01a29971-40d7-7145-9b68-67e26748bc5e', '01a29971-60c0-714f-af34-5c466d127367', '2027-01-01 17:31:14.112+00');
INSERT INTO public.groups VALUES
	('01a29971-6088-73e8-8e2c-069eba7b9c6e', 'PURCHASE', 'GP-J8JAHC-Headphones', NULL, NULL, 'GP-J8JAHC', 'OPEN', 3, NULL, NULL, 2, 2, '01a29971-40a4-7376-8528-6161cffd5b5f', '2027-01-01 17:31:14.055+00', '2027-01-01 17:31:14.094+00', NULL, NULL, NULL),
	('01a29971-4239-7073-bb4f-cec623b0de8a', 'PURCHASE', 'GP-ULNGW4-Headphones', NULL, NULL, 'GP-ULNGW4', 'COMPLETED', 6, NULL, NULL, 3, 3, '01a29971-40a4-7376-8528-6161cffd5b5f', '2026-12-21 16:31:06.296+00', '2026-12-21 16:31:06.419+00', NULL, NULL, NULL),
	('01a29971-42d2-731d-9789-b8d82677dd91', 'PURCHASE', 'GP-53C3JF-Headphones', NULL, NULL, 'GP-53C3JF', 'DELETED', 3, NULL, NULL, 0, 1, '01a29971-40cc-706c-8135-ae5e752241a3', '2026-12-21 16:31:06.45+00', '2026-12-21 16:31:06.478+00', '2026-12-21 16:31:06.478+00', '01a29971-403a-7331-b678-e63d82cbb374', 'A mistake'),
	('01a29971-430d-7367-98ee-601f417c9805', 'PURCHASE', 'GP-5YZAFM-Headphones', NULL, NULL, 'GP-5YZAFM', 'FAILED', 3, NULL, NULL, 0, 1, '01a29971-40d7-7145-9b68-67e26748bc5e', '2026-12-21 16:31:06.509+00', '2026-12-25 16:31:09.549+00', NULL, NULL, NULL),
	('01a29971-60c0-714f-af34-5a945a4b33fb', 'PURCHASE', 'GP-K9XGWW-Headphones', NULL, NULL, 'GP-K9XGWW', 'OPEN', 2, NULL, NULL, 1, 1, '01a29971-40d7-7145-9b68-67e26748bc5e', '2027-01-01 17:31:14.112+00', '2027-01-01 17:31:14.112+00', NULL, NULL, NULL),
	('01a29971-5122-72ff-bb45-f3768237a71c', 'ORDER', 'Order from Corner Shop', NULL, NULL, 'E7GEEAZF', 'COMPLETED', 5, NULL, NULL, 2, 2, '01a29971-40a4-7376-8528-6161cffd5b5f', '2027-01-01 17:31:10.114+00', '2027-01-01 17:31:10.187+00', NULL, NULL, NULL),
	('01a29971-5183-70fa-ac2e-953a4d7af4e4', 'ORDER', 'Lunch', NULL, NULL, '2MZMV2PZ', 'COMPLETED', 5, NULL, NULL, 2, 2, '01a29971-40a4-7376-8528-6161cffd5b5f', '2027-01-01 17:31:10.211+00', '2027-01-01 17:31:10.29+00', NULL, NULL, NULL),
	('01a29971-4f01-728f-9873-e7f79ce9763a', 'EXPENSE', 'Hut', NULL, NULL, 'QG6U3K', 'OPEN', 20, NULL, NULL, 6, 6, '01a29971-40a4-7376-8528-6161cffd5b5f', '2026-12-25 16:31:09.569+00', '2027-01-01 17:31:10.294+00', NULL, NULL, NULL),
	('01a29971-51eb-7247-9f49-f825ebe104d0', 'ORDER', 'Order from Corner Shop', NULL, NULL, '4U9PFQWJ', 'COMPLETED', 6, NULL, NULL, 2, 2, '01a29971-40a4-7376-8528-6161cffd5b5f', '2027-01-01 17:31:10.315+00', '2027-01-01 17:31:10.385+00', NULL, NULL, NULL),
	('01a29971-5244-73df-ab58-8bb99fe39904', 'ORDER', 'Order from Corner Shop', NULL, NULL, '28ETECFN', 'OPEN', 5, NULL, NULL, 2, 2, '01a29971-40a4-7376-8528-6161cffd5b5f', '2027-01-01 17:31:10.404+00', '2027-01-01 17:31:10.47+00', NULL, NULL, NULL),
	('01a29971-52a3-732a-b422-ec990624b2f3', 'ORDER', 'Order from Corner Shop', NULL, NULL, 'SZYJH799', 'DELETED', 5, NULL, NULL, 2, 2, '01a29971-40a4-7376-8528-6161cffd5b5f', '2027-01-01 17:31:10.499+00', '2027-01-01 17:31:10.546+00', '2027-01-01 17:31:10.546+00', '01a29971-40a4-7376-8528-6161cffd5b5f', NULL),
	('01a29971-52dc-73ca-b1e5-f92446852f6e', 'ORDER', 'Order from Corner Shop', NULL, NULL, 'BW3Y3BCB', 'OPEN', 6, NULL, NULL, 2, 2, '01a29971-40a4-7376-8528-6161cffd5b5f', '2027-01-01 17:31:10.556+00', '2027-01-01 17:31:10.626+00', NULL, NULL, NULL),
	('01a29971-5345-72c3-8d8b-1e97c5edd948', 'TEAM', 'Night shift', 'It''s "late"', '/moon.png', 'Y9MRC5QY', 'OPEN', 11, NULL, 9, 3, 6, '01a29971-40a4-7376-8528-6161cffd5b5f', '2027-01-01 17:31:10.661+00', '2027-01-01 17:31:10.847+00', NULL, NULL, NULL),
	('01a29971-5458-73a7-ae35-31ed5153cc61', 'TEAM', 'Old', NULL, NULL, NULL, 'DELETED', 2, NULL, NULL, 1, 1, '01a29971-40a4-7376-8528-6161cffd5b5f', '2027-01-01 17:31:10.936+00', '2027-01-01 17:31:10.966+00', '2027-01-01 17:31:10.966+00', '01a29971-40a4-7376-8528-6161cffd5b5f', NULL),
	('01a29971-5485-7067-add8-3c0ff339c9fc', 'CLASS', '7B', NULL, NULL, NULL, 'OPEN', 3, 'north', NULL, 3, 3, '01a29971-4091-7055-b3f4-a59863eaa0de', '2027-01-01 17:31:10.981+00', '2027-01-01 17:31:11.008+00', NULL, NULL, NULL),
	('01a29971-54ac-7186-9717-e3b613e6f16d', 'CLASS', '6B', NULL, NULL, NULL, 'INACTIVE', 2, 'north', NULL, 1, 1, '01a29971-4091-7055-b3f4-a59863eaa0de', '2027-01-01 17:31:11.02+00', '2027-01-01 17:31:11.027+00', NULL, NULL, NULL),
	('01a29971-609b-7185-93b7-d01692a182c6', 'PURCHASE', 'GP-CRQNQ6-Headphones', NULL, NULL, 'GP-CRQNQ6', 'DELETED', 4, NULL, NULL, 0, 1, '01a29971-40cc-706c-8135-ae5e752241a3', '2027-01-01 17:31:14.075+00', '2027-01-01 17:31:14.094+00', '2027-01-01 17:31:14.094+00', '01a29971-40cc-706c-8135-ae5e752241a3', 'All participants transferred out');
INSERT INTO public.idempotency_keys VALUES
	('everyone', 'CREDIT', 'credit-01a29971-40a4-7376-8528-6161cffd5b5f', 'DVQcKzKYf6LxusoVYb7m8Uoff6l_ZYaRh8W0ytB_xWY', '01a29971-4116-70f9-b3f1-67f0ac1c86c8', '2026-12-21 16:31:05.995+00'),
	('everyone', 'CREDIT', 'credit-01a29971-40cc-706c-8135-ae5e752241a3', 'RIA_PK6_FqINsteevRbdLmjRdX1IpAc7XIsGhUhS1Pc', '01a29971-4159-73c9-ac5a-2679dccbc907', '2026-12-21 16:31:06.064+00'),
	('everyone', 'CREDIT', 'credit-01a29971-40d7-7145-9b68-67e26748bc5e', 'D4Xx4DBcy-sBuezsljXZg_UJkp4WRyTdcRXRj6ak5V8', '01a29971-417e-73f2-8122-e3073a1dd432', '2026-12-21 16:31:06.104+00'),
	('everyone', 'CREDIT', 'credit-01a29971-40ee-71ae-883b-1c47a31108d4', 'HmOUOieJe8waIN__CSYANyjXUiR7vDOFyXMiVzz3sis', '01a29971-4195-73e4-933b-b9eca247b976', '2026-12-21 16:31:06.131+00'),
	('everyone', 'CREDIT', 'yen', 'OMtmoej23dUok3cJWdaS5Albjs_AXQNdFM7gIRuP9Qo', '01a29971-41a8-73fd-9c22-b89f5f5ef1d9', '2026-12-21 16:31:06.147+00'),
	('everyone', 'DEBIT', 'payout', 'DrUCw9opgH3vtVSUxzu6q4jjWyoJqylgdbvRrzHDCV4', '01a29971-41b8-70d4-a54b-47150b7bea85', '2026-12-21 16:31:06.166+00'),
	('01a29971-40cc-706c-8135-ae5e752241a3', 'addExpense', 'firewood', 'EDlZMUUNfTG4GTNqUFbjf1P2KNy2YhTc7tM7AFlIp-M', '01a29971-4fd7-7266-8e1a-8bc85bfdb7f5', '2026-12-25 16:31:09.766+00'),
	('01a29971-40cc-706c-8135-ae5e752241a3', 'recordPayment', 'payment', 'LV-RK08Ni0NdAMjGhku4-YfbMrb2qUmih4nFVB9DjNA', '01a29971-509f-7185-a774-31254f890a1f', '2026-12-25 16:31:09.975+00'),
	('01a29971-40cc-706c-8135-ae5e752241a3', 'addOrderItem', 'item-01a29971-5122-72ff-bb45-f3768237a71c', 'xeY02emmBHNOOmfHDA_2lukAYcXq2idZoORnQcqSWCw', '01a29971-5155-70f5-a822-ac9f73b317f3', '2027-01-01 17:31:10.159+00'),
	('01a29971-40a4-7376-8528-6161cffd5b5f', 'placeGroupOrder', 'place-01a29971-5122-72ff-bb45-f3768237a71c', 'Tkeve9AQoUIEoyB-lqQ3mso2TD4YxPaOFunkXcmQnHc', '01a29971-5172-7050-967d-d29adbbe5181', '2027-01-01 17:31:10.187+00'),
	('01a29971-40cc-706c-8135-ae5e752241a3', 'addOrderItem', 'item-01a29971-5183-70fa-ac2e-953a4d7af4e4', 'wQIrkCkE0aCnH6_h8THJaorxhlSoLbmx4NC9xtQJm8Q', '01a29971-51c4-727d-8d5e-938815b4efe9', '2027-01-01 17:31:10.273+00'),
	('01a29971-40a4-7376-8528-6161cffd5b5f', 'placeGroupOrder', 'place-01a29971-5183-70fa-ac2e-953a4d7af4e4', '8UhehpKgJYnQN0V-AX6RG6BBAHmd0QfBIfrcOBsDorQ', '01a29971-51d8-70ac-a973-c78b30e747c0', '2027-01-01 17:31:10.29+00'),
	('01a29971-40cc-706c-8135-ae5e752241a3', 'addOrderItem', 'item-01a29971-51eb-7247-9f49-f825ebe104d0', 'XmMbAaRUP0TshP0JA8p1551Tl8gsyA1MQH-KsV8CsbY', '01a29971-520d-720d-a61c-7469e7866e2c', '2027-01-01 17:31:10.345+00'),
	('01a29971-40a4-7376-8528-6161cffd5b5f', 'placeGroupOrder', 'place-01a29971-51eb-7247-9f49-f825ebe104d0', 'ciDbqZFBktYCrIUi8zthtjkf3JMKOLO8aufNbsUNfY0', '01a29971-521c-725e-9741-6e6b90701ff2', '2027-01-01 17:31:10.36+00'),
	('01a29971-40cc-706c-8135-ae5e752241a3', 'addOrderItem', 'item-01a29971-5244-73df-ab58-8bb99fe39904', '5hnwHjZs8V9gPanbimT4ugRYFPNNt3d0I_JlQ23h9iY', '01a29971-5275-7122-a158-7800ce072e82', '2027-01-01 17:31:10.448+00'),
	('01a29971-40cc-706c-8135-ae5e752241a3', 'addOrderItem', 'item-01a29971-52a3-732a-b422-ec990624b2f3', 'QiDb0apcwv_2HVh9lwCcGbRtYw8FMtsFHIrlCAIsD6c', '01a29971-52c7-7181-8078-5b465b2d8734', '2027-01-01 17:31:10.533+00'),
	('01a29971-40cc-706c-8135-ae5e752241a3', 'addOrderItem', 'item-01a29971-52dc-73ca-b1e5-f92446852f6e', 'GBP81pGGNF91vJ6XJaTRZ_HAB-D7EcvTTHKt3BR8CHE', '01a29971-5301-72b9-958d-fd1f74f4eee1', '2027-01-01 17:31:10.59+00'),
	('01a29971-406e-7258-b2c7-4f4f4f7cf9d3', 'adjustStock', 'delivery', '7Z8TNamZfADZSlKL5Sqa0Oicx9j7XEG_oY8wVLjXqm8', '01a29971-41e8-724f-a2a0-d5ea63233e07', '2027-01-01 17:31:14.04+00'),
	('01a29971-40a4-7376-8528-6161cffd5b5f', 'buySeats', 'seats', 'd6ORuJq9Jzox5eG3D3Nddo4QzEsFJIL__hQyr9rhIJc', '01a29971-6088-73e8-8e2c-01f828af6954', '2027-01-01 17:31:14.055+00'),
	('01a29971-40cc-706c-8135-ae5e752241a3', 'transferSeats', 'transfer', 'Bv2vx2W2HmPGFp29VRS6U_O5CLkLpcWwZzSVk-87TpE', '01a29971-60af-70f5-9f40-cb07e84128df', '2027-01-01 17:31:14.09+00');
INSERT INTO public.invitations VALUES
	('01a29971-53e6-722b-b68e-c49ef8f3bf09', '01a29971-5345-72c3-8d8b-1e97c5edd948', 10, '01a29971-40a4-7376-8528-6161cffd5b5f', '4ddf11a948b1be6c2b8fc492894dbc6b61653c6c5c1838ce58f4e90733057a8c', NULL, NULL, 'MEMBER', 1, 1, '2027-01-04 17:31:10.821+00', '2027-01-01 17:31:10.847+00', NULL, '2027-01-01 17:31:10.821+00'),
	('01a29971-541d-7061-87f9-7ab56e80415d', '01a29971-5345-72c3-8d8b-1e97c5edd948', 11, '01a29971-40a4-7376-8528-6161cffd5b5f', '98ceaa4adf3ed2fe33168c35001ac98f1d56aabae15d205b829b5aef6a88cc80', NULL, NULL, 'MEMBER', 1, 0, '2027-01-04 17:31:10.876+00', NULL, '2027-01-01 17:31:10.891+00', '2027-01-01 17:31:10.876+00'),
	('01a29971-5436-72ad-8877-17ec84f4c480', '01a29971-5345-72c3-8d8b-1e97c5edd948', 11, '01a29971-40a4-7376-8528-6161cffd5b5f', 'cb117afd6932970ee2bd3288ad41f5c1fa81fd2dab605d75d206ef57cbc2edd8', 'ivy@example.com', NULL, 'ADMIN', 1, 0, '2027-01-04 17:31:10.901+00', NULL, NULL, '2027-01-01 17:31:10.901+00');
INSERT INTO public.ledger_entries VALUES
	(1, '01a29971-4116-70f9-b3f1-67f0ac1c86c8', NULL, 'USD', 'CREDIT', -100000, NULL, 'Card', '2026-12-21 16:31:06.006+00'),
	(2, '01a29971-4116-70f9-b3f1-67f0ac1c86c8', '01a29971-40a4-7376-8528-6161cffd5b5f', 'USD', 'CREDIT', 100000, NULL, 'Card', '2026-12-21 16:31:06.006+00'),
	(3, '01a29971-4159-73c9-ac5a-2679dccbc907', NULL, 'USD', 'CREDIT', -100000, NULL, 'Card', '2026-12-21 16:31:06.073+00'),
	(4, '01a29971-4159-73c9-ac5a-2679dccbc907', '01a29971-40cc-706c-8135-ae5e752241a3', 'USD', 'CREDIT', 100000, NULL, 'Card', '2026-12-21 16:31:06.073+00'),
	(5, '01a29971-417e-73f2-8122-e3073a1dd432', NULL, 'USD', 'CREDIT', -100000, NULL, 'Card', '2026-12-21 16:31:06.11+00'),
	(6, '01a29971-417e-73f2-8122-e3073a1dd432', '01a29971-40d7-7145-9b68-67e26748bc5e', 'USD', 'CREDIT', 100000, NULL, 'Card', '2026-12-21 16:31:06.11+00'),
	(7, '01a29971-4195-73e4-933b-b9eca247b976', NULL, 'USD', 'CREDIT', -100000, NULL, 'Card', '2026-12-21 16:31:06.133+00'),
	(8, '01a29971-4195-73e4-933b-b9eca247b976', '01a29971-40ee-71ae-883b-1c47a31108d4', 'USD', 'CREDIT', 100000, NULL, 'Card', '2026-12-21 16:31:06.133+00'),
	(9, '01a29971-41a8-73fd-9c22-b89f5f5ef1d9', NULL, 'JPY', 'CREDIT', -5000, NULL, NULL, '2026-12-21 16:31:06.152+00'),
	(10, '01a29971-41a8-73fd-9c22-b89f5f5ef1d9', '01a29971-40a4-7376-8528-6161cffd5b5f', 'JPY', 'CREDIT', 5000, NULL, NULL, '2026-12-21 16:31:06.152+00'),
	(11, '01a29971-41b8-70d4-a54b-47150b7bea85', NULL, 'JPY', 'DEBIT', 300, NULL, NULL, '2026-12-21 16:31:06.168+00'),
	(12, '01a29971-41b8-70d4-a54b-47150b7bea85', '01a29971-40a4-7376-8528-6161cffd5b5f', 'JPY', 'DEBIT', -300, NULL, NULL, '2026-12-21 16:31:06.168+00'),
	(13, '01a29971-4239-7073-bb4f-d9497feeb9bf', '01a29971-40a4-7376-8528-6161cffd5b5f', 'USD', 'PAYMENT', -16000, '01a29971-4239-7073-bb4f-cec623b0de8a', NULL, '2026-12-21 16:31:06.296+00'),
	(14, '01a29971-4239-7073-bb4f-d9497feeb9bf', '01a29971-4239-7073-bb4f-cec623b0de8a', 'USD', 'PAYMENT', 16000, '01a29971-4239-7073-bb4f-cec623b0de8a', NULL, '2026-12-21 16:31:06.296+00'),
	(15, '01a29971-425e-7166-ba18-71eb7ca928fb', '01a29971-40cc-706c-8135-ae5e752241a3', 'USD', 'PAYMENT', -8000, '01a29971-4239-7073-bb4f-cec623b0de8a', NULL, '2026-12-21 16:31:06.334+00'),
	(16, '01a29971-425e-7166-ba18-71eb7ca928fb', '01a29971-4239-7073-bb4f-cec623b0de8a', 'USD', 'PAYMENT', 8000, '01a29971-4239-7073-bb4f-cec623b0de8a', NULL, '2026-12-21 16:31:06.334+00'),
	(17, '01a29971-4275-7324-be7e-e18a8ffb3cdb', '01a29971-40d7-7145-9b68-67e26748bc5e', 'USD', 'PAYMENT', -8000, '01a29971-4239-7073-bb4f-cec623b0de8a', NULL, '2026-12-21 16:31:06.357+00'),
	(18, '01a29971-4275-7324-be7e-e18a8ffb3cdb', '01a29971-4239-7073-bb4f-cec623b0de8a', 'USD', 'PAYMENT', 8000, '01a29971-4239-7073-bb4f-cec623b0de8a', NULL, '2026-12-21 16:31:06.357+00'),
	(19, '01a29971-4276-706a-9997-de878c75a34e', '01a29971-4239-7073-bb4f-cec623b0de8a', 'USD', 'SALE', -32000, '01a29971-4239-7073-bb4f-cec623b0de8a', NULL, '2026-12-21 16:31:06.357+00'),
	(20, '01a29971-4276-706a-9997-de878c75a34e', '01a29971-406e-7258-b2c7-4f4f4f7cf9d3', 'USD', 'SALE', 32000, '01a29971-4239-7073-bb4f-cec623b0de8a', NULL, '2026-12-21 16:31:06.357+00'),
	(21, '01a29971-42bc-7270-9a69-a7bfc66796b3', '01a29971-406e-7258-b2c7-4f4f4f7cf9d3', 'USD', 'REFUND', -8000, '01a29971-4239-7073-bb4f-cec623b0de8a', NULL, '2026-12-21 16:31:06.428+00'),
	(22, '01a29971-42bc-7270-9a69-a7bfc66796b3', '01a29971-40cc-706c-8135-ae5e752241a3', 'USD', 'REFUND', 8000, '01a29971-4239-7073-bb4f-cec623b0de8a', NULL, '2026-12-21 16:31:06.428+00'),
	(23, '01a29971-42d2-731d-9789-c7836bb170af', '01a29971-40cc-706c-8135-ae5e752241a3', 'USD', 'PAYMENT', -8000, '01a29971-42d2-731d-9789-b8d82677dd91', NULL, '2026-12-21 16:31:06.45+00'),
	(24, '01a29971-42d2-731d-9789-c7836bb170af', '01a29971-42d2-731d-9789-b8d82677dd91', 'USD', 'PAYMENT', 8000, '01a29971-42d2-731d-9789-b8d82677dd91', NULL, '2026-12-21 16:31:06.45+00'),
	(25, '01a29971-42fb-7213-956e-9a58cf425aa2', '01a29971-42d2-731d-9789-b8d82677dd91', 'USD', 'REFUND', -8000, '01a29971-42d2-731d-9789-b8d82677dd91', NULL, '2026-12-21 16:31:06.478+00'),
	(26, '01a29971-42fb-7213-956e-9a58cf425aa2', '01a29971-40cc-706c-8135-ae5e752241a3', 'USD', 'REFUND', 8000, '01a29971-42d2-731d-9789-b8d82677dd91', NULL, '2026-12-21 16:31:06.478+00'),
	(27, '01a29971-430d-7367-98ee-6cfc2a519067', '01a29971-40d7-7145-9b68-67e26748bc5e', 'USD', 'PAYMENT', -16000, '01a29971-430d-7367-98ee-601f417c9805', NULL, '2026-12-21 16:31:06.509+00'),
	(28, '01a29971-430d-7367-98ee-6cfc2a519067', '01a29971-430d-7367-98ee-601f417c9805', 'USD', 'PAYMENT', 16000, '01a29971-430d-7367-98ee-601f417c9805', NULL, '2026-12-21 16:31:06.509+00'),
	(29, '01a29971-4eed-7275-9cf2-6a20e366f361', '01a29971-430d-7367-98ee-601f417c9805', 'USD', 'REFUND', -16000, '01a29971-430d-7367-98ee-601f417c9805', NULL, '2026-12-25 16:31:09.549+00'),
	(30, '01a29971-4eed-7275-9cf2-6a20e366f361', '01a29971-40d7-7145-9b68-67e26748bc5e', 'USD', 'REFUND', 16000, '01a29971-430d-7367-98ee-601f417c9805', NULL, '2026-12-25 16:31:09.549+00'),
	(31, '01a29971-5172-7050-967d-cd75eec7cbbd', '01a29971-40a4-7376-8528-6161cffd5b5f', 'USD', 'PAYMENT', -1017, '01a29971-5122-72ff-bb45-f3768237a71c', NULL, '2027-01-01 17:31:10.187+00'),
	(32, '01a29971-5172-7050-967d-cd75eec7cbbd', '01a29971-40cc-706c-8135-ae5e752241a3', 'USD', 'PAYMENT', -2033, '01a29971-5122-72ff-bb45-f3768237a71c', NULL, '2027-01-01 17:31:10.187+00'),
	(33, '01a29971-5172-7050-967d-cd75eec7cbbd', '01a29971-406e-7258-b2c7-4f4f4f7cf9d3', 'USD', 'SALE', 3050, '01a29971-5122-72ff-bb45-f3768237a71c', NULL, '2027-01-01 17:31:10.187+00'),
	(34, '01a29971-521c-725e-9741-6b2dcc34bc06', '01a29971-40a4-7376-8528-6161cffd5b5f', 'USD', 'PAYMENT', -2850, '01a29971-51eb-7247-9f49-f825ebe104d0', NULL, '2027-01-01 17:31:10.36+00'),
	(35, '01a29971-521c-725e-9741-6b2dcc34bc06', '01a29971-406e-7258-b2c7-4f4f4f7cf9d3', 'USD', 'SALE', 2850, '01a29971-51eb-7247-9f49-f825ebe104d0', NULL, '2027-01-01 17:31:10.36+00'),
	(36, '01a29971-5234-7057-b574-f0efb4b7323d', '01a29971-406e-7258-b2c7-4f4f4f7cf9d3', 'USD', 'REFUND', -2850, '01a29971-51eb-7247-9f49-f825ebe104d0', NULL, '2027-01-01 17:31:10.388+00'),
	(37, '01a29971-5234-7057-b574-f0efb4b7323d', '01a29971-40a4-7376-8528-6161cffd5b5f', 'USD', 'REFUND', 2850, '01a29971-51eb-7247-9f49-f825ebe104d0', NULL, '2027-01-01 17:31:10.388+00'),
	(38, '01a29971-6088-73e8-8e2c-13f01fc45b2c', '01a29971-40a4-7376-8528-6161cffd5b5f', 'USD', 'PAYMENT', -16000, '01a29971-6088-73e8-8e2c-069eba7b9c6e', NULL, '2027-01-01 17:31:14.055+00'),
	(39, '01a29971-6088-73e8-8e2c-13f01fc45b2c', '01a29971-6088-73e8-8e2c-069eba7b9c6e', 'USD', 'PAYMENT', 16000, '01a29971-6088-73e8-8e2c-069eba7b9c6e', NULL, '2027-01-01 17:31:14.055+00'),
	(40, '01a29971-609b-7185-93b7-dde8c83ae49c', '01a29971-40cc-706c-8135-ae5e752241a3', 'USD', 'PAYMENT', -8000, '01a29971-609b-7185-93b7-d01692a182c6', NULL, '2027-01-01 17:31:14.075+00'),
	(41, '01a29971-609b-7185-93b7-dde8c83ae49c', '01a29971-609b-7185-93b7-d01692a182c6', 'USD', 'PAYMENT', 8000, '01a29971-609b-7185-93b7-d01692a182c6', NULL, '2027-01-01 17:31:14.075+00'),
	(42, '01a29971-60af-70f5-9f40-c66572784c10', '01a29971-609b-7185-93b7-d01692a182c6', 'USD', 'TRANSFER', -8000, '01a29971-6088-73e8-8e2c-069eba7b9c6e', NULL, '2027-01-01 17:31:14.094+00'),
	(43, '01a29971-60af-70f5-9f40-c66572784c10', '01a29971-6088-73e8-8e2c-069eba7b9c6e', 'USD', 'TRANSFER', 8000, '01a29971-6088-73e8-8e2c-069eba7b9c6e', NULL, '2027-01-01 17:31:14.094+00'),
	(44, '01a29971-60c0-714f-af34-6492ddbc1c7f', '01a29971-40d7-7145-9b68-67e26748bc5e', 'USD', 'PAYMENT', -8000, '01a29971-60c0-714f-af34-5a945a4b33fb', NULL, '2027-01-01 17:31:14.112+00'),
	(45, '01a29971-60c0-714f-af34-6492ddbc1c7f', '01a29971-60c0-714f-af34-5a945a4b33fb', 'USD', 'PAYMENT', 8000, '01a29971-60c0-714f-af34-5a945a4b33fb', NULL, '2027-01-01 17:31:14.112+00');
INSERT INTO public.members VALUES
	('01a29971-4239-7073-bb4f-d30ba061c45a', '01a29971-4239-7073-bb4f-cec623b0de8a', 'PURCHASE', '01a29971-40a4-7376-8528-6161cffd5b5f', 'ADMIN', 'ACTIVE', 1, false, NULL, NULL, '2026-12-21 16:31:06.296+00'),
	('01a29971-425e-7166-ba18-768ac0525c7b', '01a29971-4239-7073-bb4f-cec623b0de8a', 'PURCHASE', '01a29971-40cc-706c-8135-ae5e752241a3', 'MEMBER', 'ACTIVE', 2, false, NULL, NULL, '2026-12-21 16:31:06.334+00'),
	('01a29971-4275-7324-be7e-e75f14d189b8', '01a29971-4239-7073-bb4f-cec623b0de8a', 'PURCHASE', '01a29971-40d7-7145-9b68-67e26748bc5e', 'MEMBER', 'ACTIVE', 3, false, NULL, NULL, '2026-12-21 16:31:06.357+00'),
	('01a29971-42d2-731d-9789-bd41a82a5255', '01a29971-42d2-731d-9789-b8d82677dd91', 'PURCHASE', '01a29971-40cc-706c-8135-ae5e752241a3', 'ADMIN', 'REFUNDED', 1, false, NULL, 3, '2026-12-21 16:31:06.45+00'),
	('01a29971-430d-7367-98ee-64826e532a0f', '01a29971-430d-7367-98ee-601f417c9805', 'PURCHASE', '01a29971-40d7-7145-9b68-67e26748bc5e', 'ADMIN', 'REFUNDED', 1, false, NULL, 3, '2026-12-21 16:31:06.509+00'),
	('01a29971-4f01-728f-9873-e87599526ca4', '01a29971-4f01-728f-9873-e7f79ce9763a', 'EXPENSE', '01a29971-40a4-7376-8528-6161cffd5b5f', 'ADMIN', 'ACTIVE', 1, false, NULL, NULL, '2026-12-25 16:31:09.569+00'),
	('01a29971-4f0f-7327-ba5c-5a56f4888c12', '01a29971-4f01-728f-9873-e7f79ce9763a', 'EXPENSE', '01a29971-40cc-706c-8135-ae5e752241a3', 'MEMBER', 'ACTIVE', 2, false, NULL, NULL, '2026-12-25 16:31:09.583+00'),
	('01a29971-4f1a-7048-95ea-a49bca390bdb', '01a29971-4f01-728f-9873-e7f79ce9763a', 'EXPENSE', '01a29971-40d7-7145-9b68-67e26748bc5e', 'MEMBER', 'ACTIVE', 3, false, NULL, NULL, '2026-12-25 16:31:09.593+00'),
	('01a29971-4f25-7177-825a-d931f1191cab', '01a29971-4f01-728f-9873-e7f79ce9763a', 'EXPENSE', '01a29971-40ee-71ae-883b-1c47a31108d4', 'MEMBER', 'ACTIVE', 4, false, NULL, NULL, '2026-12-25 16:31:09.604+00'),
	('01a29971-4f36-714e-976b-fa69d7785d8d', '01a29971-4f01-728f-9873-e7f79ce9763a', 'EXPENSE', '01a29971-4f35-70ef-a228-3f9a31595ab8', 'MEMBER', 'ACTIVE', 5, true, 'gus@example.com', NULL, '2026-12-25 16:31:09.617+00'),
	('01a29971-5100-72c3-86d8-510a8ef3f4b3', '01a29971-4f01-728f-9873-e7f79ce9763a', 'EXPENSE', '01a29971-5100-72c3-86d8-4e4da6c67f36', 'MEMBER', 'ACTIVE', 6, true, NULL, NULL, '2026-12-25 16:31:10.074+00'),
	('01a29971-5122-72ff-bb45-f69bedbdb0e5', '01a29971-5122-72ff-bb45-f3768237a71c', 'ORDER', '01a29971-40a4-7376-8528-6161cffd5b5f', 'ADMIN', 'ACTIVE', 1, false, NULL, NULL, '2027-01-01 17:31:10.114+00'),
	('01a29971-512f-7250-987d-89ff81308903', '01a29971-5122-72ff-bb45-f3768237a71c', 'ORDER', '01a29971-40cc-706c-8135-ae5e752241a3', 'MEMBER', 'ACTIVE', 2, false, NULL, NULL, '2027-01-01 17:31:10.126+00'),
	('01a29971-5183-70fa-ac2e-9af797f5a949', '01a29971-5183-70fa-ac2e-953a4d7af4e4', 'ORDER', '01a29971-40a4-7376-8528-6161cffd5b5f', 'ADMIN', 'ACTIVE', 1, false, NULL, NULL, '2027-01-01 17:31:10.211+00'),
	('01a29971-5197-7267-9fa5-1fe44b3c7e4f', '01a29971-5183-70fa-ac2e-953a4d7af4e4', 'ORDER', '01a29971-40cc-706c-8135-ae5e752241a3', 'MEMBER', 'ACTIVE', 2, false, NULL, NULL, '2027-01-01 17:31:10.228+00'),
	('01a29971-51eb-7247-9f49-ff8cf6c8b85c', '01a29971-51eb-7247-9f49-f825ebe104d0', 'ORDER', '01a29971-40a4-7376-8528-6161cffd5b5f', 'ADMIN', 'ACTIVE', 1, false, NULL, NULL, '2027-01-01 17:31:10.315+00'),
	('01a29971-51f4-70a7-8dc3-b36876936363', '01a29971-51eb-7247-9f49-f825ebe104d0', 'ORDER', '01a29971-40cc-706c-8135-ae5e752241a3', 'MEMBER', 'ACTIVE', 2, false, NULL, NULL, '2027-01-01 17:31:10.323+00'),
	('01a29971-5244-73df-ab58-8d4a9a3c3bb0', '01a29971-5244-73df-ab58-8bb99fe39904', 'ORDER', '01a29971-40a4-7376-8528-6161cffd5b5f', 'ADMIN', 'ACTIVE', 1, false, NULL, NULL, '2027-01-01 17:31:10.404+00'),
	('01a29971-524e-72c5-87cb-56fd6964c2c3', '01a29971-5244-73df-ab58-8bb99fe39904', 'ORDER', '01a29971-40cc-706c-8135-ae5e752241a3', 'MEMBER', 'ACTIVE', 2, false, NULL, NULL, '2027-01-01 17:31:10.413+00'),
	('01a29971-52a3-732a-b422-f3f01bf6a42d', '01a29971-52a3-732a-b422-ec990624b2f3', 'ORDER', '01a29971-40a4-7376-8528-6161cffd5b5f', 'ADMIN', 'ACTIVE', 1, false, NULL, NULL, '2027-01-01 17:31:10.499+00'),
	('01a29971-52ae-73c8-8761-9d5b58533597', '01a29971-52a3-732a-b422-ec990624b2f3', 'ORDER', '01a29971-40cc-706c-8135-ae5e752241a3', 'MEMBER', 'ACTIVE', 2, false, NULL, NULL, '2027-01-01 17:31:10.508+00'),
	('01a29971-52dd-7162-a2a7-b885e2763c77', '01a29971-52dc-73ca-b1e5-f92446852f6e', 'ORDER', '01a29971-40a4-7376-8528-6161cffd5b5f', 'ADMIN', 'ACTIVE', 1, false, NULL, NULL, '2027-01-01 17:31:10.556+00'),
	('01a29971-52e7-73fa-9963-04f2bb34e43f', '01a29971-52dc-73ca-b1e5-f92446852f6e', 'ORDER', '01a29971-40cc-706c-8135-ae5e752241a3', 'MEMBER', 'ACTIVE', 2, false, NULL, NULL, '2027-01-01 17:31:10.566+00'),
	('01a29971-5345-72c3-8d8b-2086e5ead1f2', '01a29971-5345-72c3-8d8b-1e97c5edd948', 'TEAM', '01a29971-40a4-7376-8528-6161cffd5b5f', 'ADMIN', 'ACTIVE', 1, false, NULL, NULL, '2027-01-01 17:31:10.661+00'),
	('01a29971-5351-727a-b7d9-cbfaa5378f2b', '01a29971-5345-72c3-8d8b-1e97c5edd948', 'TEAM', '01a29971-40cc-706c-8135-ae5e752241a3', 'ADMIN', 'ACTIVE', 2, false, NULL, NULL, '2027-01-01 17:31:10.672+00'),
	('01a29971-5351-727a-b7d9-d3e2754e0bba', '01a29971-5345-72c3-8d8b-1e97c5edd948', 'TEAM', '01a29971-40d7-7145-9b68-67e26748bc5e', 'MEMBER', 'INACTIVE', 3, false, NULL, 7, '2027-01-01 17:31:10.672+00'),
	('01a29971-5351-727a-b7d9-db1244b0af54', '01a29971-5345-72c3-8d8b-1e97c5edd948', 'TEAM', '01a29971-40ee-71ae-883b-1c47a31108d4', 'MEMBER', 'REMOVED', 4, false, NULL, 8, '2027-01-01 17:31:10.672+00'),
	('01a29971-5351-727a-b7d9-e2d3f9abac4a', '01a29971-5345-72c3-8d8b-1e97c5edd948', 'TEAM', '01a29971-406e-7258-b2c7-4f4f4f7cf9d3', 'MEMBER', 'LEFT', 5, false, NULL, 9, '2027-01-01 17:31:10.672+00'),
	('01a29971-5402-71ac-a541-2a075cc303ab', '01a29971-5345-72c3-8d8b-1e97c5edd948', 'TEAM', '01a29971-4091-7055-b3f4-a59863eaa0de', 'MEMBER', 'ACTIVE', 6, false, NULL, NULL, '2027-01-01 17:31:10.847+00'),
	('01a29971-5458-73a7-ae35-3491c3846212', '01a29971-5458-73a7-ae35-31ed5153cc61', 'TEAM', '01a29971-40a4-7376-8528-6161cffd5b5f', 'ADMIN', 'ACTIVE', 1, false, NULL, NULL, '2027-01-01 17:31:10.936+00'),
	('01a29971-5485-7067-add8-4093612d3901', '01a29971-5485-7067-add8-3c0ff339c9fc', 'CLASS', '01a29971-4091-7055-b3f4-a59863eaa0de', 'ADMIN', 'ACTIVE', 1, false, NULL, NULL, '2027-01-01 17:31:10.981+00'),
	('01a29971-54a3-7053-8354-34985dadfa58', '01a29971-5485-7067-add8-3c0ff339c9fc', 'CLASS', '01a29971-54a3-7053-8354-329e48893bc3', 'MEMBER', 'ACTIVE', 2, true, 'pia@example.com', NULL, '2027-01-01 17:31:11.008+00'),
	('01a29971-54a3-7053-8354-426c7d4ef240', '01a29971-5485-7067-add8-3c0ff339c9fc', 'CLASS', '01a29971-54a3-7053-8354-3d653c91098a', 'MEMBER', 'ACTIVE', 3, true, NULL, NULL, '2027-01-01 17:31:11.008+00'),
	('01a29971-54ad-710d-a139-42c7836956b7', '01a29971-54ac-7186-9717-e3b613e6f16d', 'CLASS', '01a29971-4091-7055-b3f4-a59863eaa0de', 'ADMIN', 'ACTIVE', 1, false, NULL, NULL, '2027-01-01 17:31:11.02+00'),
	('01a29971-6088-73e8-8e2c-09614981c8d9', '01a29971-6088-73e8-8e2c-069eba7b9c6e', 'PURCHASE', '01a29971-40a4-7376-8528-6161cffd5b5f', 'ADMIN', 'ACTIVE', 1, false, NULL, NULL, '2027-01-01 17:31:14.055+00'),
	('01a29971-609b-7185-93b7-d6760f7c499e', '01a29971-609b-7185-93b7-d01692a182c6', 'PURCHASE', '01a29971-40cc-706c-8135-ae5e752241a3', 'ADMIN', 'TRANSFERRED_OUT', 1, false, NULL, 3, '2027-01-01 17:31:14.075+00'),
	('01a29971-60af-70f5-9f40-cb07e84128df', '01a29971-6088-73e8-8e2c-069eba7b9c6e', 'PURCHASE', '01a29971-40cc-706c-8135-ae5e752241a3', 'MEMBER', 'ACTIVE', 2, false, NULL, NULL, '2027-01-01 17:31:14.094+00'),
	('01a29971-60c0-714f-af34-5c466d127367', '01a29971-60c0-714f-af34-5a945a4b33fb', 'PURCHASE', '01a29971-40d7-7145-9b68-67e26748bc5e', 'ADMIN', 'ACTIVE', 1, false, NULL, NULL, '2027-01-01 17:31:14.112+00');
INSERT INTO public.order_lines VALUES
	('01a29971-4277-70cb-a8be-ee79d4c09e66', '01a29971-4277-70cb-a8be-ea9a740ae413', '01a29971-41e8-724f-a2a0-d5ea63233e07', 'Headphones', 'USD', 8000, 2, '01a29971-40a4-7376-8528-6161cffd5b5f', NULL),
	('01a29971-4277-70cb-a8be-f6d8f3d02dca', '01a29971-4277-70cb-a8be-f197be320dc8', '01a29971-41e8-724f-a2a0-d5ea63233e07', 'Headphones', 'USD', 8000, 1, '01a29971-40cc-706c-8135-ae5e752241a3', NULL),
	('01a29971-4277-70cb-a8be-fec11f97d5e8', '01a29971-4277-70cb-a8be-fa6f60fe9dbd', '01a29971-41e8-724f-a2a0-d5ea63233e07', 'Headphones', 'USD', 8000, 1, '01a29971-40d7-7145-9b68-67e26748bc5e', NULL),
	('01a29971-5172-7050-967d-d493eedfdf65', '01a29971-5172-7050-967d-d29adbbe5181', '01a29971-41f9-718d-a131-4a8916a073f3', 'Crêpes', 'USD', 950, 1, '01a29971-40a4-7376-8528-6161cffd5b5f', 'No sugar'),
	('01a29971-5172-7050-967d-d9ae27a3118d', '01a29971-5172-7050-967d-d29adbbe5181', '01a29971-41f9-718d-a131-4a8916a073f3', 'Crêpes', 'USD', 950, 2, '01a29971-40cc-706c-8135-ae5e752241a3', NULL),
	('01a29971-51d8-70ac-a973-caee73c76869', '01a29971-51d8-70ac-a973-c78b30e747c0', '01a29971-41f9-718d-a131-4a8916a073f3', 'Crêpes', 'USD', 950, 1, '01a29971-40a4-7376-8528-6161cffd5b5f', 'No sugar'),
	('01a29971-51d8-70ac-a973-ce4d75e3b617', '01a29971-51d8-70ac-a973-c78b30e747c0', '01a29971-41f9-718d-a131-4a8916a073f3', 'Crêpes', 'USD', 950, 2, '01a29971-40cc-706c-8135-ae5e752241a3', NULL),
	('01a29971-521c-725e-9741-733c2356cb7c', '01a29971-521c-725e-9741-6e6b90701ff2', '01a29971-41f9-718d-a131-4a8916a073f3', 'Crêpes', 'USD', 950, 1, '01a29971-40a4-7376-8528-6161cffd5b5f', 'No sugar'),
	('01a29971-521c-725e-9741-74ea1bb9d788', '01a29971-521c-725e-9741-6e6b90701ff2', '01a29971-41f9-718d-a131-4a8916a073f3', 'Crêpes', 'USD', 950, 2, '01a29971-40cc-706c-8135-ae5e752241a3', NULL);
INSERT INTO public.order_payments VALUES
	('01a29971-4277-70cb-a8be-ea9a740ae413', '01a29971-40a4-7376-8528-6161cffd5b5f', 16000),
	('01a29971-4277-70cb-a8be-f197be320dc8', '01a29971-40cc-706c-8135-ae5e752241a3', 8000),
	('01a29971-4277-70cb-a8be-fa6f60fe9dbd', '01a29971-40d7-7145-9b68-67e26748bc5e', 8000),
	('01a29971-5172-7050-967d-d29adbbe5181', '01a29971-40a4-7376-8528-6161cffd5b5f', 1017),
	('01a29971-5172-7050-967d-d29adbbe5181', '01a29971-40cc-706c-8135-ae5e752241a3', 2033),
	('01a29971-521c-725e-9741-6e6b90701ff2', '01a29971-40a4-7376-8528-6161cffd5b5f', 2850);
INSERT INTO public.orders VALUES
	('01a29971-4277-70cb-a8be-ea9a740ae413', '01a29971-4239-7073-bb4f-cec623b0de8a', '01a29971-40a4-7376-8528-6161cffd5b5f', '01a29971-41ce-70e3-a628-73182653f1c5', 'DELIVERY', 'PAID', 'WALLET', '01a29971-4213-733e-86ee-0011f1465635', false, 'USD', 16000, 0, 0, 16000, '2026-12-21 16:31:06.357+00', NULL, NULL),
	('01a29971-4277-70cb-a8be-fa6f60fe9dbd', '01a29971-4239-7073-bb4f-cec623b0de8a', '01a29971-40d7-7145-9b68-67e26748bc5e', '01a29971-41ce-70e3-a628-73182653f1c5', 'PICKUP', 'FULFILLED', 'WALLET', NULL, false, 'USD', 8000, 0, 0, 8000, '2026-12-21 16:31:06.357+00', NULL, NULL),
	('01a29971-4277-70cb-a8be-f197be320dc8', '01a29971-4239-7073-bb4f-cec623b0de8a', '01a29971-40cc-706c-8135-ae5e752241a3', '01a29971-41ce-70e3-a628-73182653f1c5', 'PICKUP', 'CANCELLED', 'WALLET', NULL, false, 'USD', 8000, 0, 0, 8000, '2026-12-21 16:31:06.357+00', '2026-12-21 16:31:06.432+00', 'Damaged'),
	('01a29971-5172-7050-967d-d29adbbe5181', '01a29971-5122-72ff-bb45-f3768237a71c', '01a29971-40a4-7376-8528-6161cffd5b5f', '01a29971-41ce-70e3-a628-73182653f1c5', 'DELIVERY', 'PAID', 'WALLET', '01a29971-4213-733e-86ee-0011f1465635', true, 'USD', 2850, 300, 100, 3050, '2027-01-01 17:31:10.187+00', NULL, NULL),
	('01a29971-51d8-70ac-a973-c78b30e747c0', '01a29971-5183-70fa-ac2e-953a4d7af4e4', '01a29971-40a4-7376-8528-6161cffd5b5f', '01a29971-41ce-70e3-a628-73182653f1c5', 'PICKUP', 'PAID', 'CASH', NULL, true, 'USD', 2850, 0, 0, 2850, '2027-01-01 17:31:10.29+00', NULL, NULL),
	('01a29971-521c-725e-9741-6e6b90701ff2', '01a29971-51eb-7247-9f49-f825ebe104d0', '01a29971-40a4-7376-8528-6161cffd5b5f', '01a29971-41ce-70e3-a628-73182653f1c5', 'PICKUP', 'CANCELLED', 'WALLET', NULL, true, 'USD', 2850, 0, 0, 2850, '2027-01-01 17:31:10.36+00', '2027-01-01 17:31:10.39+00', NULL);
INSERT INTO public.products VALUES
	('01a29971-41f9-718d-a131-4a8916a073f3', '01a29971-41ce-70e3-a628-73182653f1c5', 'Crêpes', NULL, 'USD', 950, true, NULL, 0, NULL, NULL, NULL, NULL),
	('01a29971-4207-71ae-8067-30a5b3086074', '01a29971-41ce-70e3-a628-73182653f1c5', 'Sold out', NULL, 'USD', 100, false, NULL, 0, NULL, NULL, NULL, NULL),
	('01a29971-41e8-724f-a2a0-d5ea63233e07', '01a29971-41ce-70e3-a628-73182653f1c5', 'Headphones', NULL, 'USD', 10000, true, 47, 4, 8000, 4, 24, 3);
INSERT INTO public.purchase_groups VALUES
	('01a29971-4239-7073-bb4f-cec623b0de8a', '01a29971-41e8-724f-a2a0-d5ea63233e07', '01a29971-41ce-70e3-a628-73182653f1c5', 'USD', 10000, 8000, 4, 3, 24, '2026-12-22 16:31:06.296+00', 4, 3, '2026-12-21 16:31:06.357+00', NULL),
	('01a29971-42d2-731d-9789-b8d82677dd91', '01a29971-41e8-724f-a2a0-d5ea63233e07', '01a29971-41ce-70e3-a628-73182653f1c5', 'USD', 10000, 8000, 4, 3, 24, '2026-12-22 16:31:06.45+00', 1, 1, '2026-12-21 16:31:06.478+00', NULL),
	('01a29971-430d-7367-98ee-601f417c9805', '01a29971-41e8-724f-a2a0-d5ea63233e07', '01a29971-41ce-70e3-a628-73182653f1c5', 'USD', 10000, 8000, 4, 3, 24, '2026-12-22 16:31:06.509+00', 2, 1, '2026-12-25 16:31:09.549+00', NULL),
	('01a29971-6088-73e8-8e2c-069eba7b9c6e', '01a29971-41e8-724f-a2a0-d5ea63233e07', '01a29971-41ce-70e3-a628-73182653f1c5', 'USD', 10000, 8000, 4, 3, 24, '2027-01-02 17:31:14.055+00', 3, 2, NULL, 'gp-j8jahc-headphones'),
	('01a29971-609b-7185-93b7-d01692a182c6', '01a29971-41e8-724f-a2a0-d5ea63233e07', '01a29971-41ce-70e3-a628-73182653f1c5', 'USD', 10000, 8000, 4, 3, 24, '2027-01-02 17:31:14.075+00', 0, 0, '2027-01-01 17:31:14.094+00', NULL),
	('01a29971-60c0-714f-af34-5a945a4b33fb', '01a29971-41e8-724f-a2a0-d5ea63233e07', '01a29971-41ce-70e3-a628-73182653f1c5', 'USD', 10000, 8000, 4, 3, 24, '2027-01-02 17:31:14.112+00', 1, 1, NULL, 'gp-k9xgww-headphones');
INSERT INTO public.purchase_members VALUES
	('01a29971-4239-7073-bb4f-d30ba061c45a', 2, 16000, 1, false, '01a29971-4238-73b4-8581-edfff2a8d846', '01a29971-4213-733e-86ee-0011f1465635', 'REFUND'),
	('01a29971-425e-7166-ba18-768ac0525c7b', 1, 8000, 1, false, '01a29971-425e-7166-ba18-6cde06741a28', NULL, 'REFUND'),
	('01a29971-4275-7324-be7e-e75f14d189b8', 1, 8000, 1, false, '01a29971-4275-7324-be7e-dc08707a5ef8', NULL, 'REFUND'),
	('01a29971-42d2-731d-9789-bd41a82a5255', 1, 8000, 1, false, '01a29971-42d2-731d-9789-b5c32443e8ad', NULL, 'REFUND'),
	('01a29971-430d-7367-98ee-64826e532a0f', 2, 16000, 1, false, '01a29971-430d-7367-98ee-5f50c0f99129', NULL, 'REFUND'),
	('01a29971-6088-73e8-8e2c-09614981c8d9', 2, 16000, 1, false, '01a29971-6088-73e8-8e2c-01f828af6954', NULL, 'REFUND'),
	('01a29971-609b-7185-93b7-d6760f7c499e', 0, 8000, 1, true, '01a29971-609b-7185-93b7-cea1cb67a78a', NULL, 'REFUND'),
	('01a29971-60af-70f5-9f40-cb07e84128df', 1, 0, 0, true, '01a29971-609b-7185-93b7-cea1cb67a78a', NULL, 'REFUND'),
	('01a29971-60c0-714f-af34-5c466d127367', 1, 8000, 1, false, '01a29971-60c0-714f-af34-57b58ce7d54c', NULL, 'MOVE');
INSERT INTO public.roster_entries VALUES
	('01a29971-54a3-7053-8354-34985dadfa58', '01a29971-5485-7067-add8-3c0ff339c9fc', '7', NULL, 'pia@example.com', 'pia novak'),
	('01a29971-54a3-7053-8354-426c7d4ef240', '01a29971-5485-7067-add8-3c0ff339c9fc', '8', NULL, NULL, 'li wei');
INSERT INTO public.seat_transfers VALUES
	('01a29971-60af-70f5-9f40-d6393243337e', '01a29971-609b-7185-93b7-d01692a182c6', '01a29971-609b-7185-93b7-d6760f7c499e', '01a29971-6088-73e8-8e2c-069eba7b9c6e', '01a29971-60af-70f5-9f40-cb07e84128df', 1, 'Transferred 1 seats from group GP-CRQNQ6', '2027-01-01 17:31:14.094+00');
INSERT INTO public.shops VALUES
	('01a29971-41ce-70e3-a628-73182653f1c5', '01a29971-406e-7258-b2c7-4f4f4f7cf9d3', 'Corner Shop', NULL, 'USD', 300, 200);
INSERT INTO public.user_edits VALUES
	(true, 0);
INSERT INTO public.users VALUES
	('01a29971-403a-7331-b678-e63d82cbb374', 'admin', 'user-a3c5c862ba', NULL, NULL, NULL, NULL, NULL, false, NULL, '2026-12-21 16:31:05.786+00'),
	('01a29971-406e-7258-b2c7-4f4f4f7cf9d3', 'seller', 'user-1d0ef22223', 'Sam Seller', NULL, NULL, NULL, NULL, false, NULL, '2026-12-21 16:31:05.838+00'),
	('01a29971-4091-7055-b3f4-a59863eaa0de', 'teacher', 'user-3e8725cd8e', 'Tess Ødegård', NULL, NULL, NULL, NULL, false, 'north', '2026-12-21 16:31:05.873+00'),
	('01a29971-40a4-7376-8528-6161cffd5b5f', 'ann', 'ann', 'Ann Lee', NULL, NULL, NULL, 'ann@example.com', true, NULL, '2026-12-21 16:31:05.892+00'),
	('01a29971-40cc-706c-8135-ae5e752241a3', 'ben', 'user-0a9223b8a9', NULL, 'Ben', 'Ng', 'https://example.com/ben.png', NULL, false, NULL, '2026-12-21 16:31:05.932+00'),
	('01a29971-40d7-7145-9b68-67e26748bc5e', 'cleo', 'user-93135e4c11', 'Клео 李', NULL, NULL, NULL, 'cleo@example.com', true, NULL, '2026-12-21 16:31:05.943+00'),
	('01a29971-40ee-71ae-883b-1c47a31108d4', 'dev', 'user-1649e72d25', 'Dev O''Hara', NULL, NULL, NULL, NULL, false, NULL, '2026-12-21 16:31:05.966+00'),
	('01a29971-41c6-72f3-9f9b-3a99de396042', 'not-yet-seen', 'user-a3066245c3', NULL, 'Nia', NULL, NULL, NULL, false, NULL, '2026-12-21 16:31:06.182+00'),
	('01a29971-4f35-70ef-a228-3f9a31595ab8', NULL, 'guest-eb2f9dffd6', 'Gus', NULL, NULL, NULL, NULL, false, NULL, '2026-12-25 16:31:09.617+00'),
	('01a29971-5100-72c3-86d8-4e4da6c67f36', NULL, 'guest-a6148de3db', 'Zoë', NULL, NULL, NULL, NULL, false, NULL, '2026-12-25 16:31:10.074+00'),
	('01a29971-54a3-7053-8354-329e48893bc3', NULL, 'guest-3476a10e86', NULL, 'Pia', 'Novak', NULL, NULL, false, NULL, '2027-01-01 17:31:11.008+00'),
	('01a29971-54a3-7053-8354-3d653c91098a', NULL, 'guest-668dc92e37', NULL, 'Li', 'Wei', NULL, NULL, false, NULL, '2027-01-01 17:31:11.008+00');
INSERT INTO public.webhook_cursors VALUES
	('01a29971-42d2-731d-9789-b8d82677dd91', 3, 3, NULL, NULL, 0, NULL),
	('01a29971-430d-7367-98ee-601f417c9805', 3, 3, NULL, NULL, 0, NULL),
	('01a29971-4239-7073-bb4f-cec623b0de8a', 6, 6, NULL, NULL, 0, NULL),
	('01a29971-5122-72ff-bb45-f3768237a71c', 5, 5, NULL, NULL, 0, NULL),
	('01a29971-4f01-728f-9873-e7f79ce9763a', 20, 20, NULL, NULL, 0, NULL),
	('01a29971-6088-73e8-8e2c-069eba7b9c6e', 3, 0, '2027-01-01 17:31:15.247+00', NULL, 1, '2027-01-01 17:31:14.247+00'),
	('01a29971-5183-70fa-ac2e-953a4d7af4e4', 5, 5, NULL, NULL, 0, NULL),
	('01a29971-51eb-7247-9f49-f825ebe104d0', 6, 6, NULL, NULL, 0, NULL),
	('01a29971-5244-73df-ab58-8bb99fe39904', 5, 5, NULL, NULL, 0, NULL),
	('01a29971-52a3-732a-b422-ec990624b2f3', 5, 5, NULL, NULL, 0, NULL),
	('01a29971-52dc-73ca-b1e5-f92446852f6e', 6, 6, NULL, NULL, 0, NULL),
	('01a29971-609b-7185-93b7-d01692a182c6', 4, 0, '2027-01-01 17:31:15.253+00', NULL, 1, '2027-01-01 17:31:14.253+00'),
	('01a29971-60c0-714f-af34-5a945a4b33fb', 2, 0, '2027-01-01 17:31:15.251+00', NULL, 1, '2027-01-01 17:31:14.251+00'),
	('01a29971-5345-72c3-8d8b-1e97c5edd948', 11, 11, NULL, NULL, 0, NULL),
	('01a29971-5458-73a7-ae35-31ed5153cc61', 2, 2, NULL, NULL, 0, NULL),
	('01a29971-5485-7067-add8-3c0ff339c9fc', 3, 3, NULL, NULL, 0, NULL),
	('01a29971-54ac-7186-9717-e3b613e6f16d', 2, 2, NULL, NULL, 0, NULL);
INSERT INTO public.webhook_failures VALUES
	('01a29971-4239-7073-bb4f-cec623b0de8a', 1, 3, 'status 500', '2026-12-25 16:31:09.759+00');
SELECT pg_catalog.setval('public.ledger_entries_id_seq', 45, true);
ALTER TABLE ONLY public._prisma_migrations
    ADD CONSTRAINT _prisma_migrations_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.accounts
    ADD CONSTRAINT accounts_pkey PRIMARY KEY ("ownerId", currency);
ALTER TABLE ONLY public.addresses
    ADD CONSTRAINT addresses_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.cart_items
    ADD CONSTRAINT cart_items_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.cart_shares
    ADD CONSTRAINT cart_shares_pkey PRIMARY KEY ("groupId", "userId");
ALTER TABLE ONLY public.carts
    ADD CONSTRAINT "carts_orderId_key" UNIQUE ("orderId");
ALTER TABLE ONLY public.carts
    ADD CONSTRAINT carts_pkey PRIMARY KEY ("groupId");
ALTER TABLE ONLY public.checkout_sessions
    ADD CONSTRAINT checkout_sessions_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.expense_balances
    ADD CONSTRAINT expense_balances_pkey PRIMARY KEY ("memberId", currency);
ALTER TABLE ONLY public.expense_groups
    ADD CONSTRAINT expense_groups_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.expense_imported_names
    ADD CONSTRAINT expense_imported_names_pkey PRIMARY KEY ("groupId", name);
ALTER TABLE ONLY public.expense_payments
    ADD CONSTRAINT expense_payments_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.expense_series
    ADD CONSTRAINT expense_series_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.expense_totals
    ADD CONSTRAINT expense_totals_pkey PRIMARY KEY ("groupId", currency);
ALTER TABLE ONLY public.expenses
    ADD CONSTRAINT expenses_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.group_events
    ADD CONSTRAINT group_events_pkey PRIMARY KEY ("groupId", version);
ALTER TABLE ONLY public.groups
    ADD CONSTRAINT groups_code_key UNIQUE (code);
ALTER TABLE ONLY public.groups
    ADD CONSTRAINT groups_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.idempotency_keys
    ADD CONSTRAINT idempotency_keys_pkey PRIMARY KEY (key, scope, operation);
ALTER TABLE ONLY public.invitations
    ADD CONSTRAINT invitations_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.invitations
    ADD CONSTRAINT "invitations_tokenHash_key" UNIQUE ("tokenHash");
ALTER TABLE ONLY public.ledger_entries
    ADD CONSTRAINT ledger_entries_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.members
    ADD CONSTRAINT members_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.purchase_groups
    ADD CONSTRAINT one_open_group_per_name UNIQUE ("openName");
ALTER TABLE ONLY public.orders
    ADD CONSTRAINT one_order_each UNIQUE ("groupId", "userId");
ALTER TABLE ONLY public.members
    ADD CONSTRAINT one_place_each UNIQUE ("userId", "groupId") DEFERRABLE;
ALTER TABLE ONLY public.order_lines
    ADD CONSTRAINT order_lines_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.order_payments
    ADD CONSTRAINT order_payments_pkey PRIMARY KEY ("orderId", "userId");
ALTER TABLE ONLY public.orders
    ADD CONSTRAINT orders_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.products
    ADD CONSTRAINT products_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.purchase_groups
    ADD CONSTRAINT purchase_groups_pkey PRIMARY KEY ("groupId");
ALTER TABLE ONLY public.purchase_members
    ADD CONSTRAINT purchase_members_pkey PRIMARY KEY ("memberId");
ALTER TABLE ONLY public.roster_entries
    ADD CONSTRAINT roster_entries_pkey PRIMARY KEY ("memberId");
ALTER TABLE ONLY public.seat_transfers
    ADD CONSTRAINT seat_transfers_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.shops
    ADD CONSTRAINT shops_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.user_edits
    ADD CONSTRAINT user_edits_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.users
    ADD CONSTRAINT "users_externalId_key" UNIQUE ("externalId");
ALTER TABLE ONLY public.users
    ADD CONSTRAINT users_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.webhook_cursors
    ADD CONSTRAINT webhook_cursors_pkey PRIMARY KEY ("groupId");
ALTER TABLE ONLY public.webhook_failures
    ADD CONSTRAINT webhook_failures_pkey PRIMARY KEY ("groupId", version);
CREATE INDEX addresses_by_user ON public.addresses USING btree ("userId", id);
CREATE INDEX cart_items_by_cart ON public.cart_items USING btree ("groupId", id) WHERE ("removedAt" IS NULL);
CREATE INDEX cart_items_by_member ON public.cart_items USING btree ("userId", "groupId") WHERE ("removedAt" IS NULL);
CREATE INDEX carts_by_closing_time ON public.carts USING btree ("closesAt") WHERE (("closesAt" IS NOT NULL) AND (NOT "isLocked"));
CREATE INDEX checkout_sessions_by_member ON public.checkout_sessions USING btree ("memberId");
CREATE UNIQUE INDEX each_occurrence_once ON public.expenses USING btree ("seriesId", occurrence) WHERE ("seriesId" IS NOT NULL);
CREATE INDEX expense_balances_by_group ON public.expense_balances USING btree ("groupId");
CREATE INDEX expense_payments_by_date ON public.expense_payments USING btree ("groupId", date, id);
CREATE INDEX expenses_by_date ON public.expenses USING btree ("groupId", date, id);
CREATE INDEX groups_by_school ON public.groups USING btree (kind, "schoolId", id);
CREATE INDEX guests_by_email ON public.members USING btree ("suppliedEmail") WHERE "isGuest";
CREATE INDEX idempotency_keys_by_age ON public.idempotency_keys USING btree ("createdAt") WHERE (scope <> 'everyone'::text);
CREATE INDEX invitations_by_group ON public.invitations USING btree ("groupId", id);
CREATE INDEX ledger_entries_by_account ON public.ledger_entries USING btree ("ownerId", currency, id);
CREATE INDEX members_in_joining_order ON public.members USING btree ("groupId", "position");
CREATE UNIQUE INDEX one_expense_for_an_order ON public.expenses USING btree ("orderId") WHERE ("orderId" IS NOT NULL);
CREATE INDEX order_lines_by_order ON public.order_lines USING btree ("orderId");
CREATE INDEX orders_by_shop ON public.orders USING btree ("shopId", id);
CREATE INDEX orders_by_user ON public.orders USING btree ("userId", id);
CREATE INDEX products_by_shop ON public.products USING btree ("shopId", id);
CREATE INDEX purchase_groups_available ON public.purchase_groups USING btree ("productId", (("totalSeats" - "seatsOccupied")), "groupId") WHERE ("closedAt" IS NULL);
CREATE INDEX purchase_groups_by_deadline ON public.purchase_groups USING btree ("expiresAt") WHERE ("closedAt" IS NULL);
CREATE INDEX purchase_groups_closed ON public.purchase_groups USING btree ("productId", "closedAt") WHERE ("closedAt" IS NOT NULL);
CREATE INDEX roster_entries_by_group ON public.roster_entries USING btree ("groupId");
CREATE INDEX running_series_by_date ON public.expense_series USING btree ("nextDate") WHERE ("nextDate" IS NOT NULL);
CREATE INDEX running_series_by_group ON public.expense_series USING btree ("groupId") WHERE ("nextDate" IS NOT NULL);
CREATE INDEX seat_transfers_by_source ON public.seat_transfers USING btree ("fromMemberId");
CREATE INDEX seat_transfers_by_target ON public.seat_transfers USING btree ("toMemberId");
CREATE INDEX users_by_verified_email ON public.users USING btree (email) WHERE "emailVerified";
CREATE INDEX webhook_cursors_by_due_time ON public.webhook_cursors USING btree ("dueAt") WHERE ("dueAt" IS NOT NULL);
CREATE TRIGGER append_only BEFORE DELETE OR UPDATE OR TRUNCATE ON public.ledger_entries FOR EACH STATEMENT EXECUTE FUNCTION public.refuse_change();
CREATE TRIGGER counted AFTER UPDATE ON public.users FOR EACH STATEMENT EXECUTE FUNCTION public.count_user_edit();
ALTER TABLE ONLY public.addresses
    ADD CONSTRAINT "addresses_userId_fkey" FOREIGN KEY ("userId") REFERENCES public.users(id);
ALTER TABLE ONLY public.cart_items
    ADD CONSTRAINT "cart_items_groupId_fkey" FOREIGN KEY ("groupId") REFERENCES public.carts("groupId");
ALTER TABLE ONLY public.cart_items
    ADD CONSTRAINT "cart_items_productId_fkey" FOREIGN KEY ("productId") REFERENCES public.products(id);
ALTER TABLE ONLY public.cart_items
    ADD CONSTRAINT "cart_items_userId_fkey" FOREIGN KEY ("userId") REFERENCES public.users(id);
ALTER TABLE ONLY public.cart_shares
    ADD CONSTRAINT "cart_shares_groupId_fkey" FOREIGN KEY ("groupId") REFERENCES public.carts("groupId");
ALTER TABLE ONLY public.cart_shares
    ADD CONSTRAINT "cart_shares_userId_fkey" FOREIGN KEY ("userId") REFERENCES public.users(id);
ALTER TABLE ONLY public.carts
    ADD CONSTRAINT "carts_groupId_fkey" FOREIGN KEY ("groupId") REFERENCES public.groups(id);
ALTER TABLE ONLY public.carts
    ADD CONSTRAINT "carts_orderId_fkey" FOREIGN KEY ("orderId") REFERENCES public.orders(id);
ALTER TABLE ONLY public.carts
    ADD CONSTRAINT "carts_shopId_fkey" FOREIGN KEY ("shopId") REFERENCES public.shops(id);
ALTER TABLE ONLY public.checkout_sessions
    ADD CONSTRAINT "checkout_sessions_addressId_fkey" FOREIGN KEY ("addressId") REFERENCES public.addresses(id);
ALTER TABLE ONLY public.checkout_sessions
    ADD CONSTRAINT "checkout_sessions_groupId_fkey" FOREIGN KEY ("groupId") REFERENCES public.groups(id);
ALTER TABLE ONLY public.checkout_sessions
    ADD CONSTRAINT "checkout_sessions_memberId_fkey" FOREIGN KEY ("memberId") REFERENCES public.members(id);
ALTER TABLE ONLY public.checkout_sessions
    ADD CONSTRAINT "checkout_sessions_productId_fkey" FOREIGN KEY ("productId") REFERENCES public.products(id);
ALTER TABLE ONLY public.checkout_sessions
    ADD CONSTRAINT "checkout_sessions_userId_fkey" FOREIGN KEY ("userId") REFERENCES public.users(id);
ALTER TABLE ONLY public.expense_balances
    ADD CONSTRAINT "expense_balances_groupId_fkey" FOREIGN KEY ("groupId") REFERENCES public.expense_groups(id);
ALTER TABLE ONLY public.expense_balances
    ADD CONSTRAINT "expense_balances_memberId_fkey" FOREIGN KEY ("memberId") REFERENCES public.members(id);
ALTER TABLE ONLY public.expense_groups
    ADD CONSTRAINT expense_groups_id_fkey FOREIGN KEY (id) REFERENCES public.groups(id);
ALTER TABLE ONLY public.expense_imported_names
    ADD CONSTRAINT "expense_imported_names_groupId_fkey" FOREIGN KEY ("groupId") REFERENCES public.expense_groups(id);
ALTER TABLE ONLY public.expense_imported_names
    ADD CONSTRAINT "expense_imported_names_memberId_fkey" FOREIGN KEY ("memberId") REFERENCES public.members(id);
ALTER TABLE ONLY public.expense_payments
    ADD CONSTRAINT "expense_payments_createdById_fkey" FOREIGN KEY ("createdById") REFERENCES public.users(id);
ALTER TABLE ONLY public.expense_payments
    ADD CONSTRAINT "expense_payments_fromMemberId_fkey" FOREIGN KEY ("fromMemberId") REFERENCES public.members(id);
ALTER TABLE ONLY public.expense_payments
    ADD CONSTRAINT "expense_payments_groupId_fkey" FOREIGN KEY ("groupId") REFERENCES public.expense_groups(id);
ALTER TABLE ONLY public.expense_payments
    ADD CONSTRAINT "expense_payments_toMemberId_fkey" FOREIGN KEY ("toMemberId") REFERENCES public.members(id);
ALTER TABLE ONLY public.expense_series
    ADD CONSTRAINT "expense_series_groupId_fkey" FOREIGN KEY ("groupId") REFERENCES public.expense_groups(id);
ALTER TABLE ONLY public.expense_totals
    ADD CONSTRAINT "expense_totals_groupId_fkey" FOREIGN KEY ("groupId") REFERENCES public.expense_groups(id);
ALTER TABLE ONLY public.expenses
    ADD CONSTRAINT "expenses_createdById_fkey" FOREIGN KEY ("createdById") REFERENCES public.users(id);
ALTER TABLE ONLY public.expenses
    ADD CONSTRAINT "expenses_groupId_fkey" FOREIGN KEY ("groupId") REFERENCES public.expense_groups(id);
ALTER TABLE ONLY public.expenses
    ADD CONSTRAINT "expenses_orderId_fkey" FOREIGN KEY ("orderId") REFERENCES public.orders(id);
ALTER TABLE ONLY public.expenses
    ADD CONSTRAINT "expenses_seriesId_fkey" FOREIGN KEY ("seriesId") REFERENCES public.expense_series(id);
ALTER TABLE ONLY public.group_events
    ADD CONSTRAINT "group_events_groupId_fkey" FOREIGN KEY ("groupId") REFERENCES public.groups(id);
ALTER TABLE ONLY public.groups
    ADD CONSTRAINT "groups_createdById_fkey" FOREIGN KEY ("createdById") REFERENCES public.users(id);
ALTER TABLE ONLY public.groups
    ADD CONSTRAINT "groups_deletedById_fkey" FOREIGN KEY ("deletedById") REFERENCES public.users(id);
ALTER TABLE ONLY public.invitations
    ADD CONSTRAINT "invitations_groupId_fkey" FOREIGN KEY ("groupId") REFERENCES public.groups(id);
ALTER TABLE ONLY public.invitations
    ADD CONSTRAINT "invitations_guestMemberId_fkey" FOREIGN KEY ("guestMemberId") REFERENCES public.members(id);
ALTER TABLE ONLY public.invitations
    ADD CONSTRAINT "invitations_inviterId_fkey" FOREIGN KEY ("inviterId") REFERENCES public.users(id);
ALTER TABLE ONLY public.members
    ADD CONSTRAINT "members_groupId_fkey" FOREIGN KEY ("groupId") REFERENCES public.groups(id);
ALTER TABLE ONLY public.members
    ADD CONSTRAINT "members_userId_fkey" FOREIGN KEY ("userId") REFERENCES public.users(id);
ALTER TABLE ONLY public.order_lines
    ADD CONSTRAINT "order_lines_orderId_fkey" FOREIGN KEY ("orderId") REFERENCES public.orders(id);
ALTER TABLE ONLY public.order_lines
    ADD CONSTRAINT "order_lines_orderedById_fkey" FOREIGN KEY ("orderedById") REFERENCES public.users(id);
ALTER TABLE ONLY public.order_lines
    ADD CONSTRAINT "order_lines_productId_fkey" FOREIGN KEY ("productId") REFERENCES public.products(id);
ALTER TABLE ONLY public.order_payments
    ADD CONSTRAINT "order_payments_orderId_fkey" FOREIGN KEY ("orderId") REFERENCES public.orders(id);
ALTER TABLE ONLY public.order_payments
    ADD CONSTRAINT "order_payments_userId_fkey" FOREIGN KEY ("userId") REFERENCES public.users(id);
ALTER TABLE ONLY public.orders
    ADD CONSTRAINT "orders_addressId_fkey" FOREIGN KEY ("addressId") REFERENCES public.addresses(id);
ALTER TABLE ONLY public.orders
    ADD CONSTRAINT "orders_groupId_fkey" FOREIGN KEY ("groupId") REFERENCES public.groups(id);
ALTER TABLE ONLY public.orders
    ADD CONSTRAINT "orders_shopId_fkey" FOREIGN KEY ("shopId") REFERENCES public.shops(id);
ALTER TABLE ONLY public.orders
    ADD CONSTRAINT "orders_userId_fkey" FOREIGN KEY ("userId") REFERENCES public.users(id);
ALTER TABLE ONLY public.products
    ADD CONSTRAINT "products_shopId_fkey" FOREIGN KEY ("shopId") REFERENCES public.shops(id);
ALTER TABLE ONLY public.purchase_groups
    ADD CONSTRAINT "purchase_groups_groupId_fkey" FOREIGN KEY ("groupId") REFERENCES public.groups(id);
ALTER TABLE ONLY public.purchase_groups
    ADD CONSTRAINT "purchase_groups_productId_fkey" FOREIGN KEY ("productId") REFERENCES public.products(id);
ALTER TABLE ONLY public.purchase_groups
    ADD CONSTRAINT "purchase_groups_shopId_fkey" FOREIGN KEY ("shopId") REFERENCES public.shops(id);
ALTER TABLE ONLY public.purchase_members
    ADD CONSTRAINT "purchase_members_addressId_fkey" FOREIGN KEY ("addressId") REFERENCES public.addresses(id);
ALTER TABLE ONLY public.purchase_members
    ADD CONSTRAINT "purchase_members_checkoutSessionId_fkey" FOREIGN KEY ("checkoutSessionId") REFERENCES public.checkout_sessions(id);
ALTER TABLE ONLY public.purchase_members
    ADD CONSTRAINT "purchase_members_memberId_fkey" FOREIGN KEY ("memberId") REFERENCES public.members(id);
ALTER TABLE ONLY public.roster_entries
    ADD CONSTRAINT "roster_entries_groupId_fkey" FOREIGN KEY ("groupId") REFERENCES public.groups(id);
ALTER TABLE ONLY public.roster_entries
    ADD CONSTRAINT "roster_entries_memberId_fkey" FOREIGN KEY ("memberId") REFERENCES public.members(id);
ALTER TABLE ONLY public.seat_transfers
    ADD CONSTRAINT "seat_transfers_fromGroupId_fkey" FOREIGN KEY ("fromGroupId") REFERENCES public.groups(id);
ALTER TABLE ONLY public.seat_transfers
    ADD CONSTRAINT "seat_transfers_fromMemberId_fkey" FOREIGN KEY ("fromMemberId") REFERENCES public.members(id);
ALTER TABLE ONLY public.seat_transfers
    ADD CONSTRAINT "seat_transfers_toGroupId_fkey" FOREIGN KEY ("toGroupId") REFERENCES public.groups(id);
ALTER TABLE ONLY public.seat_transfers
    ADD CONSTRAINT "seat_transfers_toMemberId_fkey" FOREIGN KEY ("toMemberId") REFERENCES public.members(id);
ALTER TABLE ONLY public.shops
    ADD CONSTRAINT "shops_ownerId_fkey" FOREIGN KEY ("ownerId") REFERENCES public.users(id);
ALTER TABLE ONLY public.webhook_cursors
    ADD CONSTRAINT "webhook_cursors_groupId_fkey" FOREIGN KEY ("groupId") REFERENCES public.groups(id);
ALTER TABLE ONLY public.webhook_failures
    ADD CONSTRAINT "webhook_failures_groupId_fkey" FOREIGN KEY ("groupId") REFERENCES public.groups(id);
