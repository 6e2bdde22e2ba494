-- A deleted account's row can stay, for the name in other people's records, so a foreign key doesn't
-- keep a request that is under way from giving it something new. These triggers do. The lock makes
-- such a request and the deletion take turns. A restore switches the check off, to load history as it was.
CREATE FUNCTION require_account() RETURNS trigger LANGUAGE plpgsql AS $$
DECLARE
  account text;
BEGIN
  IF current_setting('parley.restoring', true) = 'on' THEN
    RETURN NEW;
  END IF;
  EXECUTE format('SELECT ($1).%I', TG_ARGV[0]) INTO account USING NEW;
  PERFORM FROM "User" WHERE id = account AND status <> 'deleted' FOR SHARE;
  IF NOT FOUND THEN
    RAISE 'The account has been deleted' USING ERRCODE = 'PA001';
  END IF;
  RETURN NEW;
END $$;

CREATE TRIGGER require_account BEFORE INSERT ON "SignIn"
  FOR EACH ROW EXECUTE FUNCTION require_account('userId');
CREATE TRIGGER require_account BEFORE INSERT ON "PasswordReset"
  FOR EACH ROW EXECUTE FUNCTION require_account('userId');
CREATE TRIGGER require_account BEFORE INSERT ON "SavedProblem"
  FOR EACH ROW EXECUTE FUNCTION require_account('ownerId');
CREATE TRIGGER require_account BEFORE INSERT ON "Member"
  FOR EACH ROW EXECUTE FUNCTION require_account('userId');
CREATE TRIGGER require_account BEFORE INSERT ON "Bookmark"
  FOR EACH ROW EXECUTE FUNCTION require_account('userId');
CREATE TRIGGER require_account BEFORE INSERT OR UPDATE OF "facilitatorId" ON "Workshop"
  FOR EACH ROW EXECUTE FUNCTION require_account('facilitatorId');
CREATE TRIGGER require_account BEFORE INSERT OR UPDATE OF "facilitatorId" ON "Negotiation"
  FOR EACH ROW EXECUTE FUNCTION require_account('facilitatorId');
CREATE TRIGGER require_account BEFORE UPDATE ON "User"
  FOR EACH ROW WHEN (OLD.status = 'deleted') EXECUTE FUNCTION require_account('id');
