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
	('ee674bee-cb1e-49d6-93bd-be103dcd9508', '47fb3f86de575a720968ea6338de87d7b5959c491c2d6429f0e726fb5d6fc537', '2026-12-24 17:26:52.887179+00', '0001_foundation', NULL, NULL, '2026-12-24 17:26:52.887179+00', 1),
	('ada2879a-978d-4f38-94fd-8dfe4bb71cf7', 'c1e07e3ee0e10fe57c7c75e472ee5664e066a3e682fbd75f7e37d04a2dd7ec29', '2026-12-24 17:26:52.887179+00', '0002_purchase', NULL, NULL, '2026-12-24 17:26:52.887179+00', 1),
	('a83ef93e-9cb5-4ece-9cf6-01667f11b07e', '8f488263afcb4031a24934611e1dc5b330880032570a5098a8947ddac7bed094', '2026-12-24 17:26:52.887179+00', '0003_class', NULL, NULL, '2026-12-24 17:26:52.887179+00', 1),
	('7d7bc7d1-ab44-4683-a2bb-667fedbd69b1', '74758db0eb9944254b3ac4c61edcc4b38f6b4372251a0436a647d2375a7e9778', '2026-12-24 17:26:52.887179+00', '0004_order', NULL, NULL, '2026-12-24 17:26:52.887179+00', 1),
	('1eb63aa7-1acc-4962-8438-8de3d6ca457d', 'c4b7bddf4e8b27f2f1d20cbfddf95420a33e6e7088cbb08fdc56d1644843f48d', '2026-12-24 17:26:52.887179+00', '0005_expense', NULL, NULL, '2026-12-24 17:26:52.887179+00', 1),
	('85600ead-7a0f-45b0-b1cb-8cdf3cbeda60', '69973b8d4cbc8b35f33df4e18db218dcb273d1dfa13010186f22968d3095ab9c', '2026-12-24 17:26:52.887179+00', '0006_webhooks', NULL, NULL, '2026-12-24 17:26:52.887179+00', 1);
INSERT INTO public.accounts VALUES
	('01a2a917-7277-733a-9e95-7d6b03cf37fe', 'USD', 'WALLET', 484000),
	('01a2a917-727d-7261-aa74-0229d368d666', 'USD', 'WALLET', 484000),
	('01a2a917-73d1-7269-82de-40b3a3a83308', 'USD', 'ESCROW', 32000),
	('01a2a917-7437-7382-9f02-e6496d370670', 'USD', 'ESCROW', 75000),
	('01a2a917-727c-7395-88c6-b469bb544efd', 'USD', 'WALLET', 450000),
	('01a2a917-727d-7261-aa73-fd8dba3645ed', 'USD', 'WALLET', 475000),
	('01a2a917-764b-72bc-9c6b-a0a401066201', 'USD', 'ESCROW', 72000);
INSERT INTO public.addresses VALUES
	('01a2a917-7579-707f-af34-5bdb3685ca5c', '01a2a917-7277-733a-9e95-7d6b03cf37fe', '1 Orchard Lane', NULL, 'Portland', NULL, 'US', true),
	('01a2a917-7580-7032-aa52-987d81a885d2', '01a2a917-727c-7395-88c6-b469bb544efd', '2 Orchard Lane', NULL, 'Portland', NULL, 'US', true),
	('01a2a917-7584-7131-94a3-88db445f282d', '01a2a917-727d-7261-aa73-fd8dba3645ed', '3 Orchard Lane', NULL, 'Portland', NULL, 'US', true),
	('01a2a917-7588-71b2-9941-82a30620b512', '01a2a917-727d-7261-aa74-0229d368d666', '4 Orchard Lane', NULL, 'Portland', NULL, 'US', true);
INSERT INTO public.cart_items VALUES
	('01a2a917-75f6-7016-bd51-9bb7a78d3bfd', '01a2a917-7592-729a-87c1-89434c67a99b', '01a2a917-7277-733a-9e95-7d6b03cf37fe', '01a2a917-7550-728f-af52-6a19918f05d7', 'Miso ramen', 'USD', 1250, 1, NULL, '2026-12-24 17:26:56.75+00', '2026-12-24 17:26:56.75+00', NULL),
	('01a2a917-7608-717e-b181-446ed4a69692', '01a2a917-7592-729a-87c1-89434c67a99b', '01a2a917-727c-7395-88c6-b469bb544efd', '01a2a917-7558-71c9-b237-44128ec2f7b6', 'Pad thai', 'USD', 1100, 1, 'No peanuts', '2026-12-24 17:26:56.77+00', '2026-12-24 17:26:56.77+00', NULL),
	('01a2a917-7614-71db-8d58-03788a16f15b', '01a2a917-7592-729a-87c1-89434c67a99b', '01a2a917-727d-7261-aa73-fd8dba3645ed', '01a2a917-7544-7351-8efc-dedbd0ab6e0c', 'Vegetable gyoza', 'USD', 650, 2, NULL, '2026-12-24 17:26:56.783+00', '2026-12-24 17:26:56.783+00', NULL);
INSERT INTO public.carts VALUES
	('01a2a917-7592-729a-87c1-89434c67a99b', '01a2a917-753a-730b-b7a1-511032316912', 'USD', 'EACH_PAYS', 400, 4000, NULL, false, NULL);
INSERT INTO public.checkout_sessions VALUES
	('01a2a917-73d0-73db-8d9a-602752faa739', '01a2a917-7277-733a-9e95-7d6b03cf37fe', '01a2a917-739f-7350-babc-ae86d5b1a4b0', '01a2a917-73d1-7269-82de-40b3a3a83308', '01a2a917-73d1-7269-82de-445f94beccff', 'PAYMENT_COMPLETED', 2, 'USD', 8000, NULL, NULL, '2026-12-24 17:41:56.208+00', '2026-12-24 17:26:56.208+00', '01a2a917-73d1-7269-82de-4d2a6bfce5d1'),
	('01a2a917-7423-72d6-af67-7d45b154c331', '01a2a917-727d-7261-aa74-0229d368d666', '01a2a917-739f-7350-babc-ae86d5b1a4b0', '01a2a917-73d1-7269-82de-40b3a3a83308', '01a2a917-7423-72d6-af67-857ff5fc149a', 'PAYMENT_COMPLETED', 2, 'USD', 8000, NULL, NULL, '2026-12-24 17:41:56.29+00', '2026-12-24 17:26:56.29+00', '01a2a917-7423-72d6-af67-81f2adbbacd6'),
	('01a2a917-7437-7382-9f02-e0784efe5fde', '01a2a917-727d-7261-aa73-fd8dba3645ed', '01a2a917-73b8-7318-8fe7-bf5808f28ab0', '01a2a917-7437-7382-9f02-e6496d370670', '01a2a917-7437-7382-9f02-eac9831091c5', 'PAYMENT_COMPLETED', 1, 'USD', 25000, NULL, NULL, '2026-12-24 17:41:56.311+00', '2026-12-24 17:26:56.311+00', '01a2a917-7437-7382-9f02-f0b0ac629ee7'),
	('01a2a917-7453-734f-b885-f1526727bb2a', '01a2a917-727c-7395-88c6-b469bb544efd', '01a2a917-73b8-7318-8fe7-bf5808f28ab0', '01a2a917-7437-7382-9f02-e6496d370670', '01a2a917-7454-7202-bb7b-73df0bfba7d7', 'PAYMENT_COMPLETED', 2, 'USD', 25000, NULL, NULL, '2026-12-24 17:41:56.339+00', '2026-12-24 17:26:56.339+00', '01a2a917-7453-734f-b885-f69a5f441295'),
	('01a2a917-764b-72bc-9c6b-9d2b268df4fd', '01a2a917-727c-7395-88c6-b469bb544efd', '01a2a917-739f-7350-babc-ae86d5b1a4b0', '01a2a917-764b-72bc-9c6b-a0a401066201', '01a2a917-764b-72bc-9c6b-a671b9de0c3e', 'PAYMENT_COMPLETED', 5, 'USD', 8000, NULL, NULL, '2026-12-24 17:41:56.843+00', '2026-12-24 17:26:56.843+00', '01a2a917-764b-72bc-9c6b-afb0d59b7cab'),
	('01a2a917-7671-7124-bfbb-7926ad33bc23', '01a2a917-727d-7261-aa73-fd8dba3645ed', '01a2a917-739f-7350-babc-ae86d5b1a4b0', '01a2a917-764b-72bc-9c6b-a0a401066201', '01a2a917-7671-7124-bfbb-82776a6523d1', 'PAYMENT_COMPLETED', 4, 'USD', 8000, NULL, NULL, '2026-12-24 17:41:56.881+00', '2026-12-24 17:26:56.881+00', '01a2a917-7671-7124-bfbb-7fe379ff4c47');
INSERT INTO public.expense_balances VALUES
	('01a2a917-74f9-728a-946b-06206f01cea9', 'USD', '01a2a917-74e8-7254-adb3-bd65ae494829', -11820, 0),
	('01a2a917-74e8-7254-adb3-c2fadead5424', 'USD', '01a2a917-74e8-7254-adb3-bd65ae494829', 19680, 0),
	('01a2a917-74f9-728a-946a-ff4132f6c820', 'USD', '01a2a917-74e8-7254-adb3-bd65ae494829', -7860, 0);
INSERT INTO public.expense_groups VALUES
	('01a2a917-74e8-7254-adb3-bd65ae494829', 'USD');
INSERT INTO public.expense_totals VALUES
	('01a2a917-74e8-7254-adb3-bd65ae494829', 'USD', 48960, 3, NULL);
INSERT INTO public.expenses VALUES
	('01a2a917-7511-719b-b7ed-3736d8e04a00', '01a2a917-74e8-7254-adb3-bd65ae494829', 'Cabin', 'CABIN', NULL, '2026-12-24', 'USD', 36000, 'EQUAL', '[{"memberId": "01a2a917-74e8-7254-adb3-c2fadead5424", "amountMinor": "36000"}]', '[{"memberId": "01a2a917-74e8-7254-adb3-c2fadead5424", "amountMinor": "12000"}, {"memberId": "01a2a917-74f9-728a-946a-ff4132f6c820", "amountMinor": "12000"}, {"memberId": "01a2a917-74f9-728a-946b-06206f01cea9", "amountMinor": "12000"}]', NULL, NULL, NULL, NULL, '01a2a917-7277-733a-9e95-7d6b03cf37fe', '2026-12-24 17:26:56.513+00', '2026-12-24 17:26:56.513+00', NULL),
	('01a2a917-7527-72af-bdaf-b8fbf983d8ef', '01a2a917-74e8-7254-adb3-bd65ae494829', 'Groceries', 'GROCERIES', NULL, '2026-12-24', 'USD', 8460, 'EQUAL', '[{"memberId": "01a2a917-74f9-728a-946a-ff4132f6c820", "amountMinor": "8460"}]', '[{"memberId": "01a2a917-74e8-7254-adb3-c2fadead5424", "amountMinor": "2820"}, {"memberId": "01a2a917-74f9-728a-946a-ff4132f6c820", "amountMinor": "2820"}, {"memberId": "01a2a917-74f9-728a-946b-06206f01cea9", "amountMinor": "2820"}]', NULL, NULL, NULL, NULL, '01a2a917-727c-7395-88c6-b469bb544efd', '2026-12-24 17:26:56.545+00', '2026-12-24 17:26:56.545+00', NULL),
	('01a2a917-7535-7034-861c-2cd772160054', '01a2a917-74e8-7254-adb3-bd65ae494829', 'Canoe hire', 'CANOE HIRE', NULL, '2026-12-24', 'USD', 4500, 'EQUAL', '[{"memberId": "01a2a917-74f9-728a-946b-06206f01cea9", "amountMinor": "4500"}]', '[{"memberId": "01a2a917-74e8-7254-adb3-c2fadead5424", "amountMinor": "1500"}, {"memberId": "01a2a917-74f9-728a-946a-ff4132f6c820", "amountMinor": "1500"}, {"memberId": "01a2a917-74f9-728a-946b-06206f01cea9", "amountMinor": "1500"}]', NULL, NULL, NULL, NULL, '01a2a917-727d-7261-aa73-fd8dba3645ed', '2026-12-24 17:26:56.558+00', '2026-12-24 17:26:56.558+00', NULL);
INSERT INTO public.group_events VALUES
	('01a2a917-73d1-7269-82de-40b3a3a83308', 1, '01a2a917-73d1-7269-82de-4bf928d23f3a', 'GROUP_CREATED', '01a2a917-7277-733a-9e95-7d6b03cf37fe', NULL, '2026-12-24 17:26:56.208+00'),
	('01a2a917-73d1-7269-82de-40b3a3a83308', 2, '01a2a917-73d1-7269-82de-5179b0e34357', 'SEATS_PURCHASED', '01a2a917-7277-733a-9e95-7d6b03cf37fe', '01a2a917-73d1-7269-82de-445f94beccff', '2026-12-24 17:26:56.208+00'),
	('01a2a917-73d1-7269-82de-40b3a3a83308', 3, '01a2a917-7423-72d6-af67-8805734af56a', 'SEATS_PURCHASED', '01a2a917-727d-7261-aa74-0229d368d666', '01a2a917-7423-72d6-af67-857ff5fc149a', '2026-12-24 17:26:56.29+00'),
	('01a2a917-7437-7382-9f02-e6496d370670', 1, '01a2a917-7437-7382-9f02-ec0cce04d928', 'GROUP_CREATED', '01a2a917-727d-7261-aa73-fd8dba3645ed', NULL, '2026-12-24 17:26:56.311+00'),
	('01a2a917-7437-7382-9f02-e6496d370670', 2, '01a2a917-7437-7382-9f02-f5e3216cce48', 'SEATS_PURCHASED', '01a2a917-727d-7261-aa73-fd8dba3645ed', '01a2a917-7437-7382-9f02-eac9831091c5', '2026-12-24 17:26:56.311+00'),
	('01a2a917-7437-7382-9f02-e6496d370670', 3, '01a2a917-7454-7202-bb7b-75300368e551', 'SEATS_PURCHASED', '01a2a917-727c-7395-88c6-b469bb544efd', '01a2a917-7454-7202-bb7b-73df0bfba7d7', '2026-12-24 17:26:56.339+00'),
	('01a2a917-7465-7107-a8cd-f1c60ee8d096', 1, '01a2a917-7466-734d-9e74-ee0b74e47542', 'GROUP_CREATED', '01a2a917-7277-733a-9e95-7d6b03cf37fe', NULL, '2026-12-24 17:26:56.357+00'),
	('01a2a917-7465-7107-a8cd-f1c60ee8d096', 2, '01a2a917-7486-73be-97b8-2fa79920afc6', 'MEMBER_JOINED', '01a2a917-7277-733a-9e95-7d6b03cf37fe', '01a2a917-7486-73be-97b8-2936d8cf00d9', '2026-12-24 17:26:56.378+00'),
	('01a2a917-7496-71bc-b8b8-d030ae42b671', 1, '01a2a917-7496-71bc-b8b8-d9d322f0cf57', 'GROUP_CREATED', '01a2a917-727d-7261-aa74-0229d368d666', NULL, '2026-12-24 17:26:56.406+00'),
	('01a2a917-7496-71bc-b8b8-d030ae42b671', 2, '01a2a917-74a5-71d8-a2ef-e09a1c8a4282', 'MEMBER_JOINED', '01a2a917-727d-7261-aa74-0229d368d666', '01a2a917-74a5-71d8-a2ef-dd9b78768684', '2026-12-24 17:26:56.416+00'),
	('01a2a917-7496-71bc-b8b8-d030ae42b671', 3, '01a2a917-74a5-71d8-a2ef-e890a5d76323', 'MEMBER_JOINED', '01a2a917-727d-7261-aa74-0229d368d666', '01a2a917-74a5-71d8-a2ef-e71e2175cedf', '2026-12-24 17:26:56.416+00'),
	('01a2a917-7496-71bc-b8b8-d030ae42b671', 4, '01a2a917-74dc-7120-ace9-cf800092b2f1', 'MEMBER_JOINED', '01a2a917-727d-7261-aa74-0229d368d666', '01a2a917-74dc-7120-ace9-c8c92e8ab83e', '2026-12-24 17:26:56.465+00'),
	('01a2a917-7496-71bc-b8b8-d030ae42b671', 5, '01a2a917-74dc-7120-ace9-d9d7ab57956f', 'MEMBER_JOINED', '01a2a917-727d-7261-aa74-0229d368d666', '01a2a917-74dc-7120-ace9-d6a5a28354fd', '2026-12-24 17:26:56.465+00'),
	('01a2a917-7496-71bc-b8b8-d030ae42b671', 6, '01a2a917-74dc-7120-ace9-e73ffdba4567', 'MEMBER_JOINED', '01a2a917-727d-7261-aa74-0229d368d666', '01a2a917-74dc-7120-ace9-e1a17179725e', '2026-12-24 17:26:56.465+00'),
	('01a2a917-74e8-7254-adb3-bd65ae494829', 1, '01a2a917-74e8-7254-adb3-c54302c22890', 'GROUP_CREATED', '01a2a917-7277-733a-9e95-7d6b03cf37fe', NULL, '2026-12-24 17:26:56.488+00'),
	('01a2a917-74e8-7254-adb3-bd65ae494829', 2, '01a2a917-74f9-728a-946b-036971fabcab', 'MEMBER_JOINED', '01a2a917-7277-733a-9e95-7d6b03cf37fe', '01a2a917-74f9-728a-946a-ff4132f6c820', '2026-12-24 17:26:56.497+00'),
	('01a2a917-74e8-7254-adb3-bd65ae494829', 3, '01a2a917-74f9-728a-946b-0a099050e7c2', 'MEMBER_JOINED', '01a2a917-7277-733a-9e95-7d6b03cf37fe', '01a2a917-74f9-728a-946b-06206f01cea9', '2026-12-24 17:26:56.497+00'),
	('01a2a917-74e8-7254-adb3-bd65ae494829', 4, '01a2a917-7511-719b-b7ed-397547bf9a58', 'EXPENSE_ADDED', '01a2a917-7277-733a-9e95-7d6b03cf37fe', '01a2a917-7511-719b-b7ed-3736d8e04a00', '2026-12-24 17:26:56.513+00'),
	('01a2a917-74e8-7254-adb3-bd65ae494829', 5, '01a2a917-7527-72af-bdaf-bc1879d6bfdd', 'EXPENSE_ADDED', '01a2a917-727c-7395-88c6-b469bb544efd', '01a2a917-7527-72af-bdaf-b8fbf983d8ef', '2026-12-24 17:26:56.545+00'),
	('01a2a917-74e8-7254-adb3-bd65ae494829', 6, '01a2a917-7535-7034-861c-32bf68f2b543', 'EXPENSE_ADDED', '01a2a917-727d-7261-aa73-fd8dba3645ed', '01a2a917-7535-7034-861c-2cd772160054', '2026-12-24 17:26:56.558+00'),
	('01a2a917-7592-729a-87c1-89434c67a99b', 1, '01a2a917-7592-729a-87c1-92bd5dbbc308', 'GROUP_CREATED', '01a2a917-7277-733a-9e95-7d6b03cf37fe', NULL, '2026-12-24 17:26:56.658+00'),
	('01a2a917-7592-729a-87c1-89434c67a99b', 2, '01a2a917-75bd-731e-811a-c6c6cda0dda7', 'MEMBER_JOINED', '01a2a917-727c-7395-88c6-b469bb544efd', '01a2a917-75bd-731e-811a-c2ecbdf0f603', '2026-12-24 17:26:56.695+00'),
	('01a2a917-7592-729a-87c1-89434c67a99b', 3, '01a2a917-75cf-72ab-8ec5-52219515b611', 'MEMBER_JOINED', '01a2a917-727d-7261-aa73-fd8dba3645ed', '01a2a917-75cf-72ab-8ec5-4dc76738e8ab', '2026-12-24 17:26:56.716+00'),
	('01a2a917-7592-729a-87c1-89434c67a99b', 4, '01a2a917-75f6-7016-bd51-9c95a36df2a5', 'ITEM_ADDED', '01a2a917-7277-733a-9e95-7d6b03cf37fe', '01a2a917-75f6-7016-bd51-9bb7a78d3bfd', '2026-12-24 17:26:56.75+00'),
	('01a2a917-7592-729a-87c1-89434c67a99b', 5, '01a2a917-7608-717e-b181-48da2c2cacf9', 'ITEM_ADDED', '01a2a917-727c-7395-88c6-b469bb544efd', '01a2a917-7608-717e-b181-446ed4a69692', '2026-12-24 17:26:56.77+00'),
	('01a2a917-7592-729a-87c1-89434c67a99b', 6, '01a2a917-7614-71db-8d58-066bb94596b5', 'ITEM_ADDED', '01a2a917-727d-7261-aa73-fd8dba3645ed', '01a2a917-7614-71db-8d58-03788a16f15b', '2026-12-24 17:26:56.783+00'),
	('01a2a917-764b-72bc-9c6b-a0a401066201', 1, '01a2a917-764b-72bc-9c6b-ab24e03c891e', 'GROUP_CREATED', '01a2a917-727c-7395-88c6-b469bb544efd', NULL, '2026-12-24 17:26:56.843+00'),
	('01a2a917-764b-72bc-9c6b-a0a401066201', 2, '01a2a917-764b-72bc-9c6b-b0952fd91f38', 'SEATS_PURCHASED', '01a2a917-727c-7395-88c6-b469bb544efd', '01a2a917-764b-72bc-9c6b-a671b9de0c3e', '2026-12-24 17:26:56.843+00'),
	('01a2a917-764b-72bc-9c6b-a0a401066201', 3, '01a2a917-7671-7124-bfbb-86a0e9443eb4', 'SEATS_PURCHASED', '01a2a917-727d-7261-aa73-fd8dba3645ed', '01a2a917-7671-7124-bfbb-82776a6523d1', '2026-12-24 17:26:56.881+00');
INSERT INTO public.groups VALUES
	('01a2a917-73d1-7269-82de-40b3a3a83308', 'PURCHASE', 'GP-GWDA9M-Wireless headphones', NULL, NULL, 'GP-GWDA9M', 'OPEN', 3, NULL, NULL, 2, 2, '01a2a917-7277-733a-9e95-7d6b03cf37fe', '2026-12-24 17:26:56.208+00', '2026-12-24 17:26:56.29+00', NULL, NULL, NULL),
	('01a2a917-7437-7382-9f02-e6496d370670', 'PURCHASE', 'GP-U5A9EB-Smart watch', NULL, NULL, 'GP-U5A9EB', 'OPEN', 3, NULL, NULL, 2, 2, '01a2a917-727d-7261-aa73-fd8dba3645ed', '2026-12-24 17:26:56.311+00', '2026-12-24 17:26:56.339+00', NULL, NULL, NULL),
	('01a2a917-7465-7107-a8cd-f1c60ee8d096', 'TEAM', 'Design team', 'The people behind the spring launch.', NULL, NULL, 'OPEN', 2, NULL, 12, 2, 2, '01a2a917-7277-733a-9e95-7d6b03cf37fe', '2026-12-24 17:26:56.357+00', '2026-12-24 17:26:56.378+00', NULL, NULL, NULL),
	('01a2a917-7496-71bc-b8b8-d030ae42b671', 'CLASS', 'Evening Spanish', 'Tuesdays at six, with Dev.', NULL, NULL, 'OPEN', 6, 'demo-school', NULL, 6, 6, '01a2a917-727d-7261-aa74-0229d368d666', '2026-12-24 17:26:56.406+00', '2026-12-24 17:26:56.465+00', NULL, NULL, NULL),
	('01a2a917-74e8-7254-adb3-bd65ae494829', 'EXPENSE', 'Weekend at the lake', 'Two nights, one canoe.', NULL, '3CW5J6', 'OPEN', 6, NULL, NULL, 3, 3, '01a2a917-7277-733a-9e95-7d6b03cf37fe', '2026-12-24 17:26:56.488+00', '2026-12-24 17:26:56.558+00', NULL, NULL, NULL),
	('01a2a917-7592-729a-87c1-89434c67a99b', 'ORDER', 'Friday lunch', NULL, NULL, '3GZVKRTE', 'OPEN', 6, NULL, NULL, 3, 3, '01a2a917-7277-733a-9e95-7d6b03cf37fe', '2026-12-24 17:26:56.658+00', '2026-12-24 17:26:56.783+00', NULL, NULL, NULL),
	('01a2a917-764b-72bc-9c6b-a0a401066201', 'PURCHASE', 'GP-3F7D3K-Wireless headphones', NULL, NULL, 'GP-3F7D3K', 'OPEN', 3, NULL, NULL, 2, 2, '01a2a917-727c-7395-88c6-b469bb544efd', '2026-12-24 17:26:56.843+00', '2026-12-24 17:26:56.881+00', NULL, NULL, NULL);
INSERT INTO public.idempotency_keys VALUES
	('everyone', 'CREDIT', 'e769e3dc-437f-4984-bbcc-c99ad86bb009', 'YCmyEY5BfSt40M6F5FCluMHBGFTDQ-ztM4TWUdE5uP0', '01a2a917-7327-7340-b6d7-078a655e9417', '2026-12-24 17:26:56+00'),
	('everyone', 'CREDIT', 'cce8c05f-8e2b-4d7b-83e8-70ee43e9f6f3', 'wD-RQn5RK0aWLPg9Led4qdjiKakSvC7yovH_otaCx3A', '01a2a917-735d-7203-99dc-554e054f7338', '2026-12-24 17:26:56.078+00'),
	('everyone', 'CREDIT', '57b0c600-2ff8-4555-89c8-4b34114df5be', 'AugsJMZfz9fWVtDhUNSigvStCKL-0Z8YFK7gSeCSxyE', '01a2a917-737a-70ff-a84c-94de5b578353', '2026-12-24 17:26:56.116+00'),
	('everyone', 'CREDIT', 'ee1d9ab9-0b64-45b2-ba22-d08354e7f10c', 'ORgDOjc5Dfuea5tnn5AYXRnxfg2Uu4viDak1y10s2cs', '01a2a917-738d-73bb-a9ac-74f06d3261e7', '2026-12-24 17:26:56.136+00'),
	('everyone', 'CREDIT', 'ebadbda8-9b3e-4511-afad-ce2509e231b8', 'GcdbqSUEZNPzs4eQaKTYA1w4na7bFgVy8mcffSvSI4o', '01a2a917-7628-7393-bddb-fa5772838a86', '2026-12-24 17:26:56.804+00'),
	('everyone', 'CREDIT', 'd672a430-7595-4bed-b619-bbd0b6665a13', '1xRn--kCDFvzbjelFA1nE54333ihJ46e8t78udsLY_M', '01a2a917-7637-737b-afb6-a9ee72945538', '2026-12-24 17:26:56.82+00');
INSERT INTO public.ledger_entries VALUES
	(1, '01a2a917-7327-7340-b6d7-078a655e9417', NULL, 'USD', 'CREDIT', -500000, NULL, 'Demo money', '2026-12-24 17:26:56.039+00'),
	(2, '01a2a917-7327-7340-b6d7-078a655e9417', '01a2a917-7277-733a-9e95-7d6b03cf37fe', 'USD', 'CREDIT', 500000, NULL, 'Demo money', '2026-12-24 17:26:56.039+00'),
	(3, '01a2a917-735d-7203-99dc-554e054f7338', NULL, 'USD', 'CREDIT', -500000, NULL, 'Demo money', '2026-12-24 17:26:56.093+00'),
	(4, '01a2a917-735d-7203-99dc-554e054f7338', '01a2a917-727c-7395-88c6-b469bb544efd', 'USD', 'CREDIT', 500000, NULL, 'Demo money', '2026-12-24 17:26:56.093+00'),
	(5, '01a2a917-737a-70ff-a84c-94de5b578353', NULL, 'USD', 'CREDIT', -500000, NULL, 'Demo money', '2026-12-24 17:26:56.122+00'),
	(6, '01a2a917-737a-70ff-a84c-94de5b578353', '01a2a917-727d-7261-aa73-fd8dba3645ed', 'USD', 'CREDIT', 500000, NULL, 'Demo money', '2026-12-24 17:26:56.122+00'),
	(7, '01a2a917-738d-73bb-a9ac-74f06d3261e7', NULL, 'USD', 'CREDIT', -500000, NULL, 'Demo money', '2026-12-24 17:26:56.141+00'),
	(8, '01a2a917-738d-73bb-a9ac-74f06d3261e7', '01a2a917-727d-7261-aa74-0229d368d666', 'USD', 'CREDIT', 500000, NULL, 'Demo money', '2026-12-24 17:26:56.141+00'),
	(9, '01a2a917-73d1-7269-82de-4d2a6bfce5d1', '01a2a917-7277-733a-9e95-7d6b03cf37fe', 'USD', 'PAYMENT', -16000, '01a2a917-73d1-7269-82de-40b3a3a83308', NULL, '2026-12-24 17:26:56.208+00'),
	(10, '01a2a917-73d1-7269-82de-4d2a6bfce5d1', '01a2a917-73d1-7269-82de-40b3a3a83308', 'USD', 'PAYMENT', 16000, '01a2a917-73d1-7269-82de-40b3a3a83308', NULL, '2026-12-24 17:26:56.208+00'),
	(11, '01a2a917-7423-72d6-af67-81f2adbbacd6', '01a2a917-727d-7261-aa74-0229d368d666', 'USD', 'PAYMENT', -16000, '01a2a917-73d1-7269-82de-40b3a3a83308', NULL, '2026-12-24 17:26:56.29+00'),
	(12, '01a2a917-7423-72d6-af67-81f2adbbacd6', '01a2a917-73d1-7269-82de-40b3a3a83308', 'USD', 'PAYMENT', 16000, '01a2a917-73d1-7269-82de-40b3a3a83308', NULL, '2026-12-24 17:26:56.29+00'),
	(13, '01a2a917-7437-7382-9f02-f0b0ac629ee7', '01a2a917-727d-7261-aa73-fd8dba3645ed', 'USD', 'PAYMENT', -25000, '01a2a917-7437-7382-9f02-e6496d370670', NULL, '2026-12-24 17:26:56.311+00'),
	(14, '01a2a917-7437-7382-9f02-f0b0ac629ee7', '01a2a917-7437-7382-9f02-e6496d370670', 'USD', 'PAYMENT', 25000, '01a2a917-7437-7382-9f02-e6496d370670', NULL, '2026-12-24 17:26:56.311+00'),
	(15, '01a2a917-7453-734f-b885-f69a5f441295', '01a2a917-727c-7395-88c6-b469bb544efd', 'USD', 'PAYMENT', -50000, '01a2a917-7437-7382-9f02-e6496d370670', NULL, '2026-12-24 17:26:56.339+00'),
	(16, '01a2a917-7453-734f-b885-f69a5f441295', '01a2a917-7437-7382-9f02-e6496d370670', 'USD', 'PAYMENT', 50000, '01a2a917-7437-7382-9f02-e6496d370670', NULL, '2026-12-24 17:26:56.339+00'),
	(17, '01a2a917-7628-7393-bddb-fa5772838a86', NULL, 'USD', 'CREDIT', -40000, NULL, 'Demo money', '2026-12-24 17:26:56.808+00'),
	(18, '01a2a917-7628-7393-bddb-fa5772838a86', '01a2a917-727c-7395-88c6-b469bb544efd', 'USD', 'CREDIT', 40000, NULL, 'Demo money', '2026-12-24 17:26:56.808+00'),
	(19, '01a2a917-7637-737b-afb6-a9ee72945538', NULL, 'USD', 'CREDIT', -32000, NULL, 'Demo money', '2026-12-24 17:26:56.823+00'),
	(20, '01a2a917-7637-737b-afb6-a9ee72945538', '01a2a917-727d-7261-aa73-fd8dba3645ed', 'USD', 'CREDIT', 32000, NULL, 'Demo money', '2026-12-24 17:26:56.823+00'),
	(21, '01a2a917-764b-72bc-9c6b-afb0d59b7cab', '01a2a917-727c-7395-88c6-b469bb544efd', 'USD', 'PAYMENT', -40000, '01a2a917-764b-72bc-9c6b-a0a401066201', NULL, '2026-12-24 17:26:56.843+00'),
	(22, '01a2a917-764b-72bc-9c6b-afb0d59b7cab', '01a2a917-764b-72bc-9c6b-a0a401066201', 'USD', 'PAYMENT', 40000, '01a2a917-764b-72bc-9c6b-a0a401066201', NULL, '2026-12-24 17:26:56.843+00'),
	(23, '01a2a917-7671-7124-bfbb-7fe379ff4c47', '01a2a917-727d-7261-aa73-fd8dba3645ed', 'USD', 'PAYMENT', -32000, '01a2a917-764b-72bc-9c6b-a0a401066201', NULL, '2026-12-24 17:26:56.881+00'),
	(24, '01a2a917-7671-7124-bfbb-7fe379ff4c47', '01a2a917-764b-72bc-9c6b-a0a401066201', 'USD', 'PAYMENT', 32000, '01a2a917-764b-72bc-9c6b-a0a401066201', NULL, '2026-12-24 17:26:56.881+00');
INSERT INTO public.members VALUES
	('01a2a917-73d1-7269-82de-445f94beccff', '01a2a917-73d1-7269-82de-40b3a3a83308', 'PURCHASE', '01a2a917-7277-733a-9e95-7d6b03cf37fe', 'ADMIN', 'ACTIVE', 1, false, NULL, NULL, '2026-12-24 17:26:56.208+00'),
	('01a2a917-7423-72d6-af67-857ff5fc149a', '01a2a917-73d1-7269-82de-40b3a3a83308', 'PURCHASE', '01a2a917-727d-7261-aa74-0229d368d666', 'MEMBER', 'ACTIVE', 2, false, NULL, NULL, '2026-12-24 17:26:56.29+00'),
	('01a2a917-7437-7382-9f02-eac9831091c5', '01a2a917-7437-7382-9f02-e6496d370670', 'PURCHASE', '01a2a917-727d-7261-aa73-fd8dba3645ed', 'ADMIN', 'ACTIVE', 1, false, NULL, NULL, '2026-12-24 17:26:56.311+00'),
	('01a2a917-7454-7202-bb7b-73df0bfba7d7', '01a2a917-7437-7382-9f02-e6496d370670', 'PURCHASE', '01a2a917-727c-7395-88c6-b469bb544efd', 'MEMBER', 'ACTIVE', 2, false, NULL, NULL, '2026-12-24 17:26:56.339+00'),
	('01a2a917-7466-734d-9e74-ebaf0f6a443a', '01a2a917-7465-7107-a8cd-f1c60ee8d096', 'TEAM', '01a2a917-7277-733a-9e95-7d6b03cf37fe', 'ADMIN', 'ACTIVE', 1, false, NULL, NULL, '2026-12-24 17:26:56.357+00'),
	('01a2a917-7486-73be-97b8-2936d8cf00d9', '01a2a917-7465-7107-a8cd-f1c60ee8d096', 'TEAM', '01a2a917-727c-7395-88c6-b469bb544efd', 'MEMBER', 'ACTIVE', 2, false, NULL, NULL, '2026-12-24 17:26:56.378+00'),
	('01a2a917-7496-71bc-b8b8-d55d65c18647', '01a2a917-7496-71bc-b8b8-d030ae42b671', 'CLASS', '01a2a917-727d-7261-aa74-0229d368d666', 'ADMIN', 'ACTIVE', 1, false, NULL, NULL, '2026-12-24 17:26:56.406+00'),
	('01a2a917-74a5-71d8-a2ef-dd9b78768684', '01a2a917-7496-71bc-b8b8-d030ae42b671', 'CLASS', '01a2a917-7277-733a-9e95-7d6b03cf37fe', 'MEMBER', 'ACTIVE', 2, false, NULL, NULL, '2026-12-24 17:26:56.416+00'),
	('01a2a917-74a5-71d8-a2ef-e71e2175cedf', '01a2a917-7496-71bc-b8b8-d030ae42b671', 'CLASS', '01a2a917-727c-7395-88c6-b469bb544efd', 'MEMBER', 'ACTIVE', 3, false, NULL, NULL, '2026-12-24 17:26:56.416+00'),
	('01a2a917-74dc-7120-ace9-c8c92e8ab83e', '01a2a917-7496-71bc-b8b8-d030ae42b671', 'CLASS', '01a2a917-74dc-7120-ace9-c677c6955820', 'MEMBER', 'ACTIVE', 4, true, 'imani@example.com', NULL, '2026-12-24 17:26:56.465+00'),
	('01a2a917-74dc-7120-ace9-d6a5a28354fd', '01a2a917-7496-71bc-b8b8-d030ae42b671', 'CLASS', '01a2a917-74dc-7120-ace9-d039a60a39b8', 'MEMBER', 'ACTIVE', 5, true, 'lucas@example.com', NULL, '2026-12-24 17:26:56.465+00'),
	('01a2a917-74dc-7120-ace9-e1a17179725e', '01a2a917-7496-71bc-b8b8-d030ae42b671', 'CLASS', '01a2a917-74dc-7120-ace9-dc6f22129088', 'MEMBER', 'ACTIVE', 6, true, 'mei@example.com', NULL, '2026-12-24 17:26:56.465+00'),
	('01a2a917-74e8-7254-adb3-c2fadead5424', '01a2a917-74e8-7254-adb3-bd65ae494829', 'EXPENSE', '01a2a917-7277-733a-9e95-7d6b03cf37fe', 'ADMIN', 'ACTIVE', 1, false, NULL, NULL, '2026-12-24 17:26:56.488+00'),
	('01a2a917-74f9-728a-946a-ff4132f6c820', '01a2a917-74e8-7254-adb3-bd65ae494829', 'EXPENSE', '01a2a917-727c-7395-88c6-b469bb544efd', 'MEMBER', 'ACTIVE', 2, false, NULL, NULL, '2026-12-24 17:26:56.497+00'),
	('01a2a917-74f9-728a-946b-06206f01cea9', '01a2a917-74e8-7254-adb3-bd65ae494829', 'EXPENSE', '01a2a917-727d-7261-aa73-fd8dba3645ed', 'MEMBER', 'ACTIVE', 3, false, NULL, NULL, '2026-12-24 17:26:56.497+00'),
	('01a2a917-7592-729a-87c1-8cec53303b1f', '01a2a917-7592-729a-87c1-89434c67a99b', 'ORDER', '01a2a917-7277-733a-9e95-7d6b03cf37fe', 'ADMIN', 'ACTIVE', 1, false, NULL, NULL, '2026-12-24 17:26:56.658+00'),
	('01a2a917-75bd-731e-811a-c2ecbdf0f603', '01a2a917-7592-729a-87c1-89434c67a99b', 'ORDER', '01a2a917-727c-7395-88c6-b469bb544efd', 'MEMBER', 'ACTIVE', 2, false, NULL, NULL, '2026-12-24 17:26:56.695+00'),
	('01a2a917-75cf-72ab-8ec5-4dc76738e8ab', '01a2a917-7592-729a-87c1-89434c67a99b', 'ORDER', '01a2a917-727d-7261-aa73-fd8dba3645ed', 'MEMBER', 'ACTIVE', 3, false, NULL, NULL, '2026-12-24 17:26:56.716+00'),
	('01a2a917-764b-72bc-9c6b-a671b9de0c3e', '01a2a917-764b-72bc-9c6b-a0a401066201', 'PURCHASE', '01a2a917-727c-7395-88c6-b469bb544efd', 'ADMIN', 'ACTIVE', 1, false, NULL, NULL, '2026-12-24 17:26:56.843+00'),
	('01a2a917-7671-7124-bfbb-82776a6523d1', '01a2a917-764b-72bc-9c6b-a0a401066201', 'PURCHASE', '01a2a917-727d-7261-aa73-fd8dba3645ed', 'MEMBER', 'ACTIVE', 2, false, NULL, NULL, '2026-12-24 17:26:56.881+00');
INSERT INTO public.products VALUES
	('01a2a917-73be-73c1-8982-2cd4811ecbaa', '01a2a917-7395-71ae-85b3-d992f80095fb', 'Pocket speaker (2-minute sale)', NULL, 'USD', 4000, true, NULL, 0, 2500, 4, 0.03333333333333333, NULL),
	('01a2a917-73b8-7318-8fe7-bf5808f28ab0', '01a2a917-7395-71ae-85b3-d992f80095fb', 'Smart watch', NULL, 'USD', 35000, true, 5000, 3, 25000, 5, 48, 3),
	('01a2a917-7544-7351-8efc-dedbd0ab6e0c', '01a2a917-753a-730b-b7a1-511032316912', 'Vegetable gyoza', NULL, 'USD', 650, true, NULL, 0, NULL, NULL, NULL, NULL),
	('01a2a917-7550-728f-af52-6a19918f05d7', '01a2a917-753a-730b-b7a1-511032316912', 'Miso ramen', NULL, 'USD', 1250, true, NULL, 0, NULL, NULL, NULL, NULL),
	('01a2a917-7558-71c9-b237-44128ec2f7b6', '01a2a917-753a-730b-b7a1-511032316912', 'Pad thai', NULL, 'USD', 1100, true, NULL, 0, NULL, NULL, NULL, NULL),
	('01a2a917-7561-71a1-8da9-eeb9136ec931', '01a2a917-753a-730b-b7a1-511032316912', 'Green curry', NULL, 'USD', 1200, true, NULL, 0, NULL, NULL, NULL, NULL),
	('01a2a917-756b-72c2-b90d-ff20b8276b37', '01a2a917-753a-730b-b7a1-511032316912', 'Mango sticky rice', NULL, 'USD', 550, true, NULL, 0, NULL, NULL, NULL, NULL),
	('01a2a917-7575-7161-8921-378ed3fa4475', '01a2a917-753a-730b-b7a1-511032316912', 'Jasmine iced tea', NULL, 'USD', 300, true, NULL, 0, NULL, NULL, NULL, NULL),
	('01a2a917-739f-7350-babc-ae86d5b1a4b0', '01a2a917-7395-71ae-85b3-d992f80095fb', 'Wireless headphones', NULL, 'USD', 15000, true, 5000, 13, 8000, 10, 24, NULL);
INSERT INTO public.purchase_groups VALUES
	('01a2a917-73d1-7269-82de-40b3a3a83308', '01a2a917-739f-7350-babc-ae86d5b1a4b0', '01a2a917-7395-71ae-85b3-d992f80095fb', 'USD', 15000, 8000, 10, NULL, 24, '2026-12-25 17:26:56.208+00', 4, 2, NULL, 'gp-gwda9m-wireless headphones'),
	('01a2a917-7437-7382-9f02-e6496d370670', '01a2a917-73b8-7318-8fe7-bf5808f28ab0', '01a2a917-7395-71ae-85b3-d992f80095fb', 'USD', 35000, 25000, 5, 3, 48, '2026-12-26 17:26:56.311+00', 3, 2, NULL, 'gp-u5a9eb-smart watch'),
	('01a2a917-764b-72bc-9c6b-a0a401066201', '01a2a917-739f-7350-babc-ae86d5b1a4b0', '01a2a917-7395-71ae-85b3-d992f80095fb', 'USD', 15000, 8000, 10, NULL, 24, '2026-12-25 17:26:56.843+00', 9, 2, NULL, 'gp-3f7d3k-wireless headphones');
INSERT INTO public.purchase_members VALUES
	('01a2a917-73d1-7269-82de-445f94beccff', 2, 16000, 1, false, '01a2a917-73d0-73db-8d9a-602752faa739', NULL, 'REFUND'),
	('01a2a917-7423-72d6-af67-857ff5fc149a', 2, 16000, 1, false, '01a2a917-7423-72d6-af67-7d45b154c331', NULL, 'REFUND'),
	('01a2a917-7437-7382-9f02-eac9831091c5', 1, 25000, 1, false, '01a2a917-7437-7382-9f02-e0784efe5fde', NULL, 'REFUND'),
	('01a2a917-7454-7202-bb7b-73df0bfba7d7', 2, 50000, 1, false, '01a2a917-7453-734f-b885-f1526727bb2a', NULL, 'REFUND'),
	('01a2a917-764b-72bc-9c6b-a671b9de0c3e', 5, 40000, 1, false, '01a2a917-764b-72bc-9c6b-9d2b268df4fd', NULL, 'REFUND'),
	('01a2a917-7671-7124-bfbb-82776a6523d1', 4, 32000, 1, false, '01a2a917-7671-7124-bfbb-7926ad33bc23', NULL, 'REFUND');
INSERT INTO public.roster_entries VALUES
	('01a2a917-74dc-7120-ace9-c8c92e8ab83e', '01a2a917-7496-71bc-b8b8-d030ae42b671', NULL, NULL, 'imani@example.com', 'imani okafor'),
	('01a2a917-74dc-7120-ace9-d6a5a28354fd', '01a2a917-7496-71bc-b8b8-d030ae42b671', NULL, NULL, 'lucas@example.com', 'lucas moreau'),
	('01a2a917-74dc-7120-ace9-e1a17179725e', '01a2a917-7496-71bc-b8b8-d030ae42b671', NULL, NULL, 'mei@example.com', 'mei tanaka');
INSERT INTO public.shops VALUES
	('01a2a917-7395-71ae-85b3-d992f80095fb', '01a2a917-727d-7261-aa74-05e97d9ddc7c', 'Sound & Circuit', NULL, 'USD', 0, 0),
	('01a2a917-753a-730b-b7a1-511032316912', '01a2a917-727d-7261-aa74-05e97d9ddc7c', 'Lantern Noodle Bar', NULL, 'USD', 400, 500);
INSERT INTO public.user_edits VALUES
	(true, 0);
INSERT INTO public.users VALUES
	('01a2a917-7277-733a-9e95-7d6b03cf37fe', 'amara', 'amara', 'Amara', NULL, NULL, NULL, 'amara@example.com', true, NULL, '2026-12-24 17:26:55.863+00'),
	('01a2a917-727d-7261-aa73-fd8dba3645ed', 'chloe', 'chloe', 'Chloe', NULL, NULL, NULL, 'chloe@example.com', true, NULL, '2026-12-24 17:26:55.869+00'),
	('01a2a917-727c-7395-88c6-b469bb544efd', 'ben', 'ben', 'Ben', NULL, NULL, NULL, 'ben@example.com', true, NULL, '2026-12-24 17:26:55.868+00'),
	('01a2a917-727d-7261-aa74-05e97d9ddc7c', 'seller', 'seller', 'Demo Seller', NULL, NULL, NULL, 'seller@example.com', true, NULL, '2026-12-24 17:26:55.869+00'),
	('01a2a917-727d-7261-aa74-0229d368d666', 'dev', 'dev', 'Dev', NULL, NULL, NULL, 'dev@example.com', true, 'demo-school', '2026-12-24 17:26:55.869+00'),
	('01a2a917-727d-7261-aa74-08c8a2b93977', 'admin', 'admin', 'Demo Admin', NULL, NULL, NULL, 'admin@example.com', true, NULL, '2026-12-24 17:26:55.869+00'),
	('01a2a917-74dc-7120-ace9-c677c6955820', NULL, 'guest-dd7018799f', NULL, 'Imani', 'Okafor', NULL, NULL, false, NULL, '2026-12-24 17:26:56.465+00'),
	('01a2a917-74dc-7120-ace9-d039a60a39b8', NULL, 'guest-1cbdc5b8c6', NULL, 'Lucas', 'Moreau', NULL, NULL, false, NULL, '2026-12-24 17:26:56.465+00'),
	('01a2a917-74dc-7120-ace9-dc6f22129088', NULL, 'guest-2a861d22d5', NULL, 'Mei', 'Tanaka', NULL, NULL, false, NULL, '2026-12-24 17:26:56.465+00');
SELECT pg_catalog.setval('public.ledger_entries_id_seq', 24, true);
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
